title: Presets
description: >-
  Trains and scores each preset on one treebank.

vars:
  fr: ../../assets/fr_sequoia/fr_sequoia-ud
  zh: ../../assets/zh_gsd/zh-ud
  en: ../../assets/en_ewt/en_ewt-ud
  semeval: ../../assets/zh_semeval16
  graph_preset: semantic
  semeval_dev: >-
    ../../assets/zh_semeval16/validation/news.valid.conll
    ../../assets/zh_semeval16/validation/text.valid.conll

commands:
  - name: fast
    help: Train and score the fast preset on French, from words and from gold tags
    script:
      - python ../../tools/train_and_score.py results/fast.json ${vars.fr} fr
      - python ../../tools/train_and_score.py results/fast.json ${vars.fr} fr --gold-tags
    deps: [../../tools/train_and_score.py, ../../configs/former/fast.cfg]
    outputs: [../../training/fr-fast, ../../training/fr-fast-gold-tags]

  - name: arc-eager
    help: Train and score the arc-eager preset on French, from words and from gold tags
    script:
      - python ../../tools/train_and_score.py results/arc-eager.json ${vars.fr} fr
      - python ../../tools/train_and_score.py results/arc-eager.json ${vars.fr} fr --gold-tags
    deps: [../../tools/train_and_score.py, ../../configs/papers/arc-eager.cfg]
    outputs: [../../training/fr-arc-eager, ../../training/fr-arc-eager-gold-tags]

  - name: arc-standard
    help: Train and score the arc-standard preset on French, from words and from gold tags
    script:
      - python ../../tools/train_and_score.py results/arc-standard.json ${vars.fr} fr
      - python ../../tools/train_and_score.py results/arc-standard.json ${vars.fr} fr --gold-tags
    deps: [../../tools/train_and_score.py, ../../configs/papers/arc-standard.cfg]
    outputs: [../../training/fr-arc-standard, ../../training/fr-arc-standard-gold-tags]

  - name: graph1
    help: Train and score the graph1 preset on French, from words and from gold tags
    script:
      - python ../../tools/train_and_score.py results/graph1.json ${vars.fr} fr
      - python ../../tools/train_and_score.py results/graph1.json ${vars.fr} fr --gold-tags
    deps: [../../tools/train_and_score.py, ../../configs/papers/graph1.cfg]
    outputs: [../../training/fr-graph1, ../../training/fr-graph1-gold-tags]

  - name: graph2
    help: Train and score the graph2 preset on French, from words and from gold tags
    script:
      - python ../../tools/train_and_score.py results/graph2.json ${vars.fr} fr
      - python ../../tools/train_and_score.py results/graph2.json ${vars.fr} fr --gold-tags
    deps: [../../tools/train_and_score.py, ../../configs/papers/graph2.cfg]
    outputs: [../../training/fr-graph2, ../../training/fr-graph2-gold-tags]

  - name: graph3
    help: Train and score the graph3 preset on French, from words and from gold tags
    script:
      - python ../../tools/train_and_score.py results/graph3.json ${vars.fr} fr
      - python ../../tools/train_and_score.py results/graph3.json ${vars.fr} fr --gold-tags
    deps: [../../tools/train_and_score.py, ../../configs/papers/graph3.cfg]
    outputs: [../../training/fr-graph3, ../../training/fr-graph3-gold-tags]

  - name: graph4
    help: Train and score the graph4 preset on French, from words and from gold tags
    script:
      - python ../../tools/train_and_score.py results/graph4.json ${vars.fr} fr
      - python ../../tools/train_and_score.py results/graph4.json ${vars.fr} fr --gold-tags
    deps: [../../tools/train_and_score.py, ../../configs/papers/graph4.cfg]
    outputs: [../../training/fr-graph4, ../../training/fr-graph4-gold-tags]

  - name: stackptr
    help: Train and score the stackptr preset on French
    script:
      - python ../../tools/train_and_score.py results/stackptr.json ${vars.fr} fr
    deps: [../../tools/train_and_score.py, ../../configs/papers/stackptr.cfg]
    outputs: [../../training/fr-stackptr]

  - name: presets-zh
    help: Train and score the other tree presets on Chinese
    script:
      - python ../../tools/train_and_score.py results/arc-eager.json ${vars.zh} zh
      - python ../../tools/train_and_score.py results/arc-standard.json ${vars.zh} zh
      - python ../../tools/train_and_score.py results/graph1.json ${vars.zh} zh
      - python ../../tools/train_and_score.py results/graph2.json ${vars.zh} zh
      - python ../../tools/train_and_score.py results/graph3.json ${vars.zh} zh
      - python ../../tools/train_and_score.py results/graph4.json ${vars.zh} zh
      - python ../../tools/train_and_score.py results/stackptr.json ${vars.zh} zh
    deps:
      - ../../tools/train_and_score.py
      - ../../configs/papers/arc-eager.cfg
      - ../../configs/papers/arc-standard.cfg
      - ../../configs/papers/graph1.cfg
      - ../../configs/papers/graph2.cfg
      - ../../configs/papers/graph3.cfg
      - ../../configs/papers/graph4.cfg
      - ../../configs/papers/stackptr.cfg
    outputs:
      - ../../training/zh-arc-eager
      - ../../training/zh-arc-standard
      - ../../training/zh-graph1
      - ../../training/zh-graph2
      - ../../training/zh-graph3
      - ../../training/zh-graph4
      - ../../training/zh-stackptr

  - name: fast-zh
    help: Train and score the fast preset on Chinese
    script:
      - python ../../tools/train_and_score.py results/fast.json ${vars.zh} zh
    deps: [../../tools/train_and_score.py, ../../configs/former/fast.cfg]
    outputs: [../../training/zh-fast]

  - name: fast-en
    help: Train and score the fast preset on English
    script:
      - python ../../tools/train_and_score.py results/fast.json ${vars.en} en
    deps: [../../tools/train_and_score.py, ../../configs/former/fast.cfg]
    outputs: [../../training/en-fast]

  - name: semantic-en
    help: Train and score the semantic preset on enhanced English UD
    script:
      - python ../../tools/train_and_score.py results/semantic.json ${vars.en} en
    deps: [../../tools/train_and_score.py, ../../configs/former/semantic.cfg]
    outputs: [../../training/en-semantic]

  - name: vectors
    help: The French biaffine preset with the vectors of fr_core_news_md
    script:
      - python ../../tools/fetch_data.py fr_sequoia
      - >-
        depgen train biaffine ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --lang fr
        --output ../../training/fr-vectors --vectors fr_core_news_md
      - >-
        python ../../tools/score.py results/fr-vectors.json ../../training/fr-vectors
        ${vars.fr}-test.conllu
    deps: [../../tools/score.py, ../../configs/biaffine.cfg]
    outputs: [../../training/fr-vectors, results/fr-vectors.json]

  - name: data-graphs
    help: Fetch the SemEval-2016 files and make the small setting
    script:
      - python ../../tools/fetch_data.py zh_semeval16/test zh_semeval16/validation
      - python ../../tools/make_splits.py chinese-graphs ../../assets ../../corpus
    deps: [../../tools/make_splits.py]
    outputs:
      - ../../corpus/zh_graphs-train.conll
      - ../../corpus/zh_graphs-dev.conll
      - ../../corpus/zh_news-train.conll
      - ../../corpus/zh_news-dev.conll
      - ../../corpus/zh_text-train.conll
      - ../../corpus/zh_text-dev.conll

  - name: semantic
    help: Train and score the semantic preset on the Chinese graphs
    script:
      - >-
        depgen train semantic ../../corpus/zh_graphs-train.conll
        --dev ../../corpus/zh_graphs-dev.conll --lang zh --gold-tags
        --output ../../training/zh-semantic
      - >-
        python ../../tools/score.py results/zh-semantic.json ../../training/zh-semantic
        ${vars.semeval_dev} --gold-tags
    deps:
      - ../../corpus/zh_graphs-train.conll
      - ../../corpus/zh_graphs-dev.conll
      - ../../tools/score.py
      - ../../configs/former/semantic.cfg
    outputs: [../../training/zh-semantic, results/zh-semantic.json]

  - name: two-list
    help: Train and score the two-list preset on the Chinese graphs
    script:
      - >-
        depgen train two-list ../../corpus/zh_graphs-train.conll
        --dev ../../corpus/zh_graphs-dev.conll --lang zh --gold-tags
        --output ../../training/zh-two-list
      - >-
        python ../../tools/score.py results/zh-two-list.json ../../training/zh-two-list
        ${vars.semeval_dev} --gold-tags
    deps:
      - ../../corpus/zh_graphs-train.conll
      - ../../corpus/zh_graphs-dev.conll
      - ../../tools/score.py
      - ../../configs/papers/two-list.cfg
    outputs: [../../training/zh-two-list, results/zh-two-list.json]

  - name: swap
    help: Train and score the swap preset on the Chinese graphs
    script:
      - >-
        depgen train swap ../../corpus/zh_graphs-train.conll --dev ../../corpus/zh_graphs-dev.conll
        --lang zh --gold-tags --output ../../training/zh-swap
      - >-
        python ../../tools/score.py results/zh-swap.json ../../training/zh-swap ${vars.semeval_dev}
        --gold-tags
    deps:
      - ../../corpus/zh_graphs-train.conll
      - ../../corpus/zh_graphs-dev.conll
      - ../../tools/score.py
      - ../../configs/papers/swap.cfg
    outputs: [../../training/zh-swap, results/zh-swap.json]

  - name: official-graphs
    help: Train vars.graph_preset on the task's own training files, and score it on its test files
    script:
      - python ../../tools/fetch_data.py zh_semeval16
      - >-
        depgen train ${vars.graph_preset} ${vars.semeval}/train/news.train.conll
        ${vars.semeval}/train/text.train.conll --dev ${vars.semeval}/validation/news.valid.conll
        --dev ${vars.semeval}/validation/text.valid.conll --lang zh --gold-tags
        --output ../../training/zh-official
      - >-
        python ../../tools/score.py results/zh-official.json ../../training/zh-official
        ${vars.semeval}/test/news.test.conll ${vars.semeval}/test/text.test.conll --gold-tags
    deps: [../../tools/score.py]
    outputs: [../../training/zh-official, results/zh-official.json]

  - name: spacy-parser
    help: Train and score spaCy's own parser on the same French files
    script:
      - python ../../tools/fetch_data.py fr_sequoia
      - depgen convert ${vars.fr}-train.conllu ../../corpus/fr-train.spacy --lang fr
      - depgen convert ${vars.fr}-dev.conllu ../../corpus/fr-dev.spacy --lang fr
      - >-
        python -m spacy init config ../../corpus/spacy.cfg --lang fr --pipeline morphologizer,parser
        --force
      - >-
        python -m spacy train ../../corpus/spacy.cfg --paths.train ../../corpus/fr-train.spacy
        --paths.dev ../../corpus/fr-dev.spacy --corpora.train.gold_preproc true
        --corpora.dev.gold_preproc true --training.batcher.size.start 1000
        --components.parser.update_with_oracle_cut_size 30 --training.max_steps 2000
        --output ../../training/fr-spacy
      - >-
        python ../../tools/score.py results/fr-spacy.json ../../training/fr-spacy/model-best
        ${vars.fr}-test.conllu
    deps: [../../tools/score.py]
    outputs: [../../training/fr-spacy, results/fr-spacy.json]

  - name: sequoia-teacher
    help: Train the transformer that teaches `sequoia`
    script:
      - python ../../tools/fetch_data.py fr_sequoia
      - >-
        depgen train transformer ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --lang fr
        --resume --output ../../training/sequoia-teacher
      - >-
        python ../../tools/score.py results/sequoia-teacher.json ../../training/sequoia-teacher
        ${vars.fr}-test.conllu
    deps: [../../tools/score.py, ../../configs/former/transformer.cfg]
    outputs: [../../training/sequoia-teacher, results/sequoia-teacher.json]

  - name: sequoia-student
    help: Distil it
    script:
      - python ../../tools/fetch_data.py raw_open/fr
      - >-
        depgen distill ../../training/sequoia-teacher --train ${vars.fr}-train.conllu
        --dev ${vars.fr}-dev.conllu --raw ../../assets/raw_open/fr/wikipedia_vikidia.txt.xz
        ../../assets/raw_open/fr/assemblee.txt.xz ../../assets/raw_open/fr/novels.txt.xz
        ../../assets/raw_open/fr/tatoeba.txt.xz ../../assets/raw_open/fr/theatre.txt.xz
        ../../assets/raw_open/fr/wikisource.txt.xz
        --words 700000 --preset compact --training.max_steps 14000
        --work ../../training/sequoia-stages --output ../../training/sequoia-student
      - >-
        python ../../tools/score.py results/sequoia-student.json ../../training/sequoia-student
        ${vars.fr}-test.conllu
    deps: [../../training/sequoia-teacher, ../../tools/score.py, ../../configs/former/compact.cfg]
    outputs: [../../training/sequoia-student, results/sequoia-student.json]

  - name: zh-graphs-teacher
    help: Train the transformer that teaches `zh-graphs`
    script:
      - >-
        depgen train zh-graphs-teacher.cfg ../../corpus/zh_graphs-train.conll
        --dev ../../corpus/zh_graphs-dev.conll --lang zh --gold-tags --resume
        --output ../../training/zh-graphs-teacher
      - >-
        python ../../tools/score.py results/zh-graphs-teacher.json ../../training/zh-graphs-teacher
        ${vars.semeval_dev} --gold-tags
    deps:
      - ../../corpus/zh_graphs-train.conll
      - ../../corpus/zh_graphs-dev.conll
      - ../../tools/score.py
      - ../../configs/former/semantic-transformer.cfg
    outputs: [../../training/zh-graphs-teacher, results/zh-graphs-teacher.json]

  - name: zh-graphs-student
    help: Distil it
    script:
      - python ../../tools/fetch_data.py raw_open/zh
      - >-
        depgen distill ../../training/zh-graphs-teacher --train ../../corpus/zh_graphs-train.conll
        --dev ../../corpus/zh_graphs-dev.conll --raw ../../assets/raw_open/zh/wikipedia.txt.xz
        ../../assets/raw_open/zh/dialogue_apache.txt.xz ../../assets/raw_open/zh/tatoeba.txt.xz
        --words 340000 --work ../../training/zh-graphs-stages
        --output ../../training/zh-graphs-student --preset ../adaptation/narrow.cfg
      - >-
        python ../../tools/score.py results/zh-graphs-student.json ../../training/zh-graphs-student
        ${vars.semeval_dev} --gold-tags
    deps:
      - ../../training/zh-graphs-teacher
      - ../../corpus/zh_graphs-train.conll
      - ../../corpus/zh_graphs-dev.conll
      - ../../tools/score.py
    outputs: [../../training/zh-graphs-student, results/zh-graphs-student.json]
