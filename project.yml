title: spacy-depgen
description: >-
  Rebuilds the shipped pipelines, trains and scores every preset, and reproduces the papers'
  experiments. Each command fetches the data that it needs, from the folder that DEPGEN_DATA names
  if that is set. docs/data.md says more.

vars:
  fr: assets/fr_sequoia/fr_sequoia-ud
  zh: assets/zh_gsd/zh-ud
  en: assets/en_ewt/en_ewt-ud
  semeval: assets/zh_semeval16
  fr_raw: assets/raw/fr_general.txt.xz assets/raw/fr_medical.txt.xz
  zh_raw: assets/raw/zh_general.txt.xz assets/raw/zh_narrative.txt.xz
  graph_preset: semantic
  semeval_dev: assets/zh_semeval16/validation/news.valid.conll assets/zh_semeval16/validation/text.valid.conll
  preset: biaffine
  treebank: assets/fr_sequoia/fr_sequoia-ud
  lang: fr
  fr_open: assets/fr_sequoia/fr_sequoia-ud-train.conllu assets/fr_gsd/fr_gsd-ud-dev.conllu assets/fr_gsd/fr_gsd-ud-train-questions.conllu assets/fr_parisstories/fr_parisstories-ud-train.conllu assets/fr_rhapsodie/fr_rhapsodie-ud-train.conllu
  lefff: assets/fr_lefff/lefff-3.4.mlex
  encoder: components.parser.model.tok2vec.embed.extra
  gsdsimp: assets/zh_gsdsimp/zh_gsdsimp-ud
  wide: >-
    --components.parser.model.tok2vec.embed.width 64 --components.parser.model.arc_width 64
    --components.parser.model.label_width 48 --training.batcher.size 1000 --training.optimizer.weight_decay 0.05
    --components.parser.model.tok2vec.encode.width 192 --components.parser.model.tok2vec.encode.recurrent_dropout 0.0
    --components.parser.model.encoder.width 192 --components.parser.model.encoder.recurrent_dropout 0.0
  fr_open_raw: assets/raw_open/fr/assemblee.txt.xz assets/raw_open/fr/novels.txt.xz assets/raw_open/fr/tatoeba.txt.xz assets/raw_open/fr/theatre.txt.xz assets/raw_open/fr/wikipedia_vikidia.txt.xz assets/raw_open/fr/wikisource.txt.xz

directories: [assets, corpus, training, metrics, packages]

workflows:
  pipeline-fr: [fr-teacher, fr-student, sequoia-teacher, fr-second-round, fr-ship]
  pipeline-fr-deep: [fr-deep-teacher, fr-deep-student, fr-deep-ship]
  pipeline-en: [en-teacher, en-student, en-ship]
  pipeline-zh: [zh-teacher, zh-student, zh-words, zh-second-round, zh-ship]
  pipeline-sequoia: [sequoia-teacher, sequoia-student]
  pipeline-zh-graphs: [data-graphs, zh-graphs-teacher, zh-graphs-student]
  french: [data-fr, train-fr, evaluate-fr, package-fr]
  chinese: [data-zh, train-zh, evaluate-zh, package-zh]
  linear: [fast, arc-eager, arc-standard, graph1, graph2, graph3, graph4, fast-zh, fast-en]
  adapt-french: [source-biaffine, adapt-domains]
  adapt-ablation: [source-biaffine, adapt-parts]
  adapt-chinese: [data-graphs, adapt-graphs]
  teach-french: [source-biaffine, teach-domains]
  teach-chinese: [data-graphs, teach-news, teach-text]
  adapt-sequoia: [data-fr, train-fr, adapt-treebank]
  benchmark: [fast, arc-eager, arc-standard, graph1, graph2, graph3, graph4, train-fr, adapt-treebank, stackptr, udpipe, speed, speed-presets]
  graphs: [data-graphs, semantic, two-list, swap]
  swap-ablation: [data-graphs, data-zh, train-zh, swap-tables]
  probabilistic-features: [thesaurus, probabilistic-tables]
  transformed-features: [transformed-fr, transformed-zh]
  comparison: [fast, spacy-parser, sequoia-teacher, speed, speed-peers, figures]
  form-classes: [source-parser, classes, other-lexicons]

commands:
  # The shipped pipelines: a transformer teacher, a distilled student, and its place in the package.

  - name: fr-teacher
    help: Train the transformer that teaches `fr`
    script:
      - python scripts/fetch_data.py fr_sequoia fr_gsd fr_parisstories fr_rhapsodie fr_lefff
      - depgen train transformer ${vars.fr_open} --dev ${vars.fr}-dev.conllu --lang fr --dictionary ${vars.lefff} --training.max_steps 5500 --resume --output training/fr-teacher
      - python scripts/score.py fr-teacher training/fr-teacher ${vars.fr}-test.conllu
    deps: [scripts/score.py, configs/transformer.cfg]
    outputs: [training/fr-teacher, metrics/fr-teacher.json]

  - name: fr-student
    help: Distil it
    script:
      - python scripts/fetch_data.py raw_open/fr
      - depgen distill training/fr-teacher --train ${vars.fr_open} --dev ${vars.fr}-dev.conllu --raw ${vars.fr_open_raw} --words 950000 --preset compact --training.max_steps 26000 --work training/fr-stages --output training/fr-student
    deps: [training/fr-teacher, configs/compact.cfg]
    outputs: [training/fr-student]

  - name: fr-second-round
    help: Train it further on new text, labelled by the teacher that knows Sequoia alone
    script:
      - python scripts/second_round.py training/fr-student training/sequoia-teacher training/fr-final --train ${vars.fr_open} --dev ${vars.fr}-dev.conllu --raw assets/raw_open/fr/wikipedia_vikidia.txt.xz assets/raw_open/fr/assemblee.txt.xz --words 470000 --steps 14400 --rehearse assets/raw_open/fr/tatoeba.txt.xz assets/raw_open/fr/theatre.txt.xz assets/fr_parisstories/fr_parisstories-ud-train.conllu assets/fr_rhapsodie/fr_rhapsodie-ud-train.conllu --work training/sequoia-stages
    deps: [training/fr-student, training/sequoia-teacher, scripts/second_round.py]
    outputs: [training/fr-final]

  - name: fr-ship
    help: Put it into the package, and score it
    script:
      - python scripts/ship.py fr training/fr-final ${vars.fr}-dev.conllu assets/fr_parisstories/fr_parisstories-ud-dev.conllu:60
      - python scripts/score.py fr fr ${vars.fr}-test.conllu assets/fr_gsd/fr_gsd-ud-test.conllu assets/fr_parisstories/fr_parisstories-ud-test.conllu assets/fr_rhapsodie/fr_rhapsodie-ud-test.conllu --raw
    deps: [training/fr-final, scripts/ship.py, scripts/score.py]
    outputs: [spacy_depgen/pipelines/fr/parser, metrics/fr.json]

  - name: fr-deep-teacher
    help: Train the transformer that teaches `fr-deep`
    script:
      - python scripts/fetch_data.py fr_deep_sequoia fr_lefff
      - python scripts/make_splits.py french-deep assets corpus
      - depgen train semantic-transformer corpus/fr_deep-train.conllu --dev corpus/fr_deep-dev.conllu --lang fr --dictionary ${vars.lefff} --training.max_epochs 22 --resume --output training/fr-deep-teacher
      - python scripts/score.py fr-deep-teacher training/fr-deep-teacher corpus/fr_deep-test.conllu
    deps: [scripts/make_splits.py, scripts/score.py, configs/semantic-transformer.cfg]
    outputs: [training/fr-deep-teacher, metrics/fr-deep-teacher.json, corpus/fr_deep-train.conllu, corpus/fr_deep-dev.conllu, corpus/fr_deep-test.conllu]

  - name: fr-deep-student
    help: Distil it
    script:
      - python scripts/fetch_data.py raw_open/fr
      - depgen distill training/fr-deep-teacher --train corpus/fr_deep-train.conllu --dev corpus/fr_deep-dev.conllu --raw assets/raw_open/fr/wikipedia_vikidia.txt.xz assets/raw_open/fr/assemblee.txt.xz assets/raw_open/fr/tatoeba.txt.xz --words 180000 ${vars.wide} --training.dropout 0.15 --training.max_steps 3500 --components.parser.threshold 0.5 --work training/fr-deep-stages --output training/fr-deep-student
    deps: [training/fr-deep-teacher, corpus/fr_deep-train.conllu, corpus/fr_deep-dev.conllu]
    outputs: [training/fr-deep-student]

  - name: fr-deep-ship
    help: Put it into the package, and score it
    script:
      - python scripts/ship.py fr-deep training/fr-deep-student
      - python scripts/score.py fr-deep fr-deep corpus/fr_deep-test.conllu --raw
    deps: [training/fr-deep-student, corpus/fr_deep-test.conllu, scripts/ship.py, scripts/score.py]
    outputs: [spacy_depgen/pipelines/fr-deep/parser, metrics/fr-deep.json]

  - name: en-teacher
    help: Train the transformer that teaches `en`
    script:
      - python scripts/fetch_data.py en_ewt en_gum_open
      - depgen train joint-transformer ${vars.en}-train.conllu assets/en_gum_open/en_gum_open-train.conllu --dev ${vars.en}-dev.conllu --lang en --encoder FacebookAI/roberta-base --training.max_steps 5500 --resume --output training/en-teacher
      - python scripts/score.py en-teacher training/en-teacher ${vars.en}-test.conllu
    deps: [scripts/score.py, configs/joint-transformer.cfg]
    outputs: [training/en-teacher, metrics/en-teacher.json]

  - name: en-student
    help: Distil it
    script:
      - python scripts/fetch_data.py raw_open/en
      - depgen distill training/en-teacher --train ${vars.en}-train.conllu assets/en_gum_open/en_gum_open-train.conllu --dev ${vars.en}-dev.conllu --raw assets/raw_open/en/dialogue_sgd.txt.xz assets/raw_open/en/dialogue_taskmaster.txt.xz assets/raw_open/en/novels.txt.xz assets/raw_open/en/tatoeba.txt.xz assets/raw_open/en/wikinews.txt.xz assets/raw_open/en/wikipedia.txt.xz --words 450000 ${vars.wide} --training.dropout 0.1 --training.max_steps 7000 --components.parser.model.tok2vec.embed.min_count 2 --work training/en-stages --output training/en-student
    deps: [training/en-teacher]
    outputs: [training/en-student]

  - name: en-ship
    help: Put it into the package, and score it
    script:
      - python scripts/ship.py en training/en-student
      - python scripts/score.py en en ${vars.en}-test.conllu assets/en_gum_open/en_gum_open-test.conllu --raw
    deps: [training/en-student, scripts/ship.py, scripts/score.py]
    outputs: [spacy_depgen/pipelines/en/parser, metrics/en.json]

  - name: zh-teacher
    help: Train the transformer that teaches `zh`
    script:
      - python scripts/fetch_data.py zh_gsdsimp raw_open/zh
      - python scripts/zh_variants.py corpus/zh_variants.txt
      - depgen train transformer ${vars.gsdsimp}-train.conllu --dev ${vars.gsdsimp}-dev.conllu --lang zh --initialize.tokenizer.raw '["assets/raw_open/zh"]' --initialize.tokenizer.variants corpus/zh_variants.txt --${vars.encoder}.layers [4,6,8,10] --training.max_epochs 36 --resume --output training/zh-teacher
      - python scripts/score.py zh-teacher training/zh-teacher ${vars.gsdsimp}-test.conllu
    deps: [scripts/zh_variants.py, scripts/score.py, configs/transformer.cfg]
    outputs: [training/zh-teacher, metrics/zh-teacher.json, corpus/zh_variants.txt]

  - name: zh-student
    help: Distil it
    script:
      - python scripts/fetch_data.py raw_open/zh
      - depgen distill training/zh-teacher --train ${vars.gsdsimp}-train.conllu --dev ${vars.gsdsimp}-dev.conllu --raw assets/raw_open/zh/wikipedia.txt.xz 'assets/raw_open/zh/[td]*.xz' --words 900000 ${vars.wide} --training.dropout 0.15 --training.max_steps 20000 --components.parser.model.tok2vec.embed.min_count 2 --initialize.components.parser.variants corpus/zh_variants.txt --work training/zh-stages --output training/zh-student
    deps: [training/zh-teacher, corpus/zh_variants.txt]
    outputs: [training/zh-student]

  - name: zh-words
    help: Teach its segmenter the words of everyday text
    script:
      - python scripts/zh_words.py training/zh-student ${vars.gsdsimp} corpus/zh_variants.txt assets/raw_open/zh training/zh-words
    deps: [training/zh-student, corpus/zh_variants.txt, scripts/zh_words.py]
    outputs: [training/zh-words]

  - name: zh-second-round
    help: Train it further on new text, cut by that segmenter
    script:
      - python scripts/second_round.py training/zh-words training/zh-teacher training/zh-final --train ${vars.gsdsimp}-train.conllu --dev ${vars.gsdsimp}-dev.conllu --raw assets/raw_open/zh/wikipedia.txt.xz 'assets/raw_open/zh/[td]*.xz' --words 550000 --steps 7000 --own-words --average --work training/zh-stages
    deps: [training/zh-words, training/zh-teacher, scripts/second_round.py]
    outputs: [training/zh-final]

  - name: zh-ship
    help: Put it into the package, and score it
    script:
      - python scripts/ship.py zh training/zh-final
      - python scripts/score.py zh zh ${vars.gsdsimp}-test.conllu --raw
    deps: [training/zh-final, scripts/ship.py, scripts/score.py]
    outputs: [spacy_depgen/pipelines/zh/parser, metrics/zh.json]

  # Two more that do not ship: Sequoia alone, and Chinese graphs, whose treebank states no licence.

  - name: sequoia-teacher
    help: Train the transformer that teaches `sequoia`
    script:
      - python scripts/fetch_data.py fr_sequoia
      - depgen train transformer ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --lang fr --resume --output training/sequoia-teacher
      - python scripts/score.py sequoia-teacher training/sequoia-teacher ${vars.fr}-test.conllu
    deps: [scripts/score.py, configs/transformer.cfg]
    outputs: [training/sequoia-teacher, metrics/sequoia-teacher.json]

  - name: sequoia-student
    help: Distil it
    script:
      - python scripts/fetch_data.py raw_open/fr
      - depgen distill training/sequoia-teacher --train ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --raw assets/raw_open/fr/wikipedia_vikidia.txt.xz assets/raw_open/fr/assemblee.txt.xz 'assets/raw_open/fr/*[lrbc][sea].txt.xz' --words 700000 --preset compact --training.max_steps 14000 --work training/sequoia-stages --output training/sequoia-student
      - python scripts/score.py sequoia-student training/sequoia-student ${vars.fr}-test.conllu
    deps: [training/sequoia-teacher, scripts/score.py, configs/compact.cfg]
    outputs: [training/sequoia-student, metrics/sequoia-student.json]

  - name: zh-graphs-teacher
    help: Train the transformer that teaches `zh-graphs`
    script:
      - depgen train semantic-transformer corpus/zh_graphs-train.conll --dev corpus/zh_graphs-dev.conll --lang zh --gold-tags --${vars.encoder}.layers [4,6,8,10] --training.max_epochs 45 --resume --output training/zh-graphs-teacher
      - python scripts/score.py zh-graphs-teacher training/zh-graphs-teacher ${vars.semeval_dev} --gold-tags
    deps: [corpus/zh_graphs-train.conll, corpus/zh_graphs-dev.conll, scripts/score.py, configs/semantic-transformer.cfg]
    outputs: [training/zh-graphs-teacher, metrics/zh-graphs-teacher.json]

  - name: zh-graphs-student
    help: Distil it
    script:
      - python scripts/fetch_data.py raw_open/zh
      - depgen distill training/zh-graphs-teacher --train corpus/zh_graphs-train.conll --dev corpus/zh_graphs-dev.conll --raw assets/raw_open/zh/wikipedia.txt.xz 'assets/raw_open/zh/[td]*.xz' --words 340000 ${vars.wide} --work training/zh-graphs-stages --output training/zh-graphs-student
      - python scripts/score.py zh-graphs-student training/zh-graphs-student ${vars.semeval_dev} --gold-tags
    deps: [training/zh-graphs-teacher, corpus/zh_graphs-train.conll, corpus/zh_graphs-dev.conll, scripts/score.py]
    outputs: [training/zh-graphs-student, metrics/zh-graphs-student.json]

  - name: ship
    help: Rebuild the French pipeline that ships in the package
    script:
      - python -m spacy project run pipeline-fr
    deps: [scripts/ship.py]
    outputs: [spacy_depgen/pipelines/fr/parser]

  - name: figures
    help: Write the figures in metrics/ into the docs
    script:
      - python scripts/update_figures.py
    deps: [metrics, scripts/update_figures.py]
    outputs: [docs/results.md]

  # One preset on one treebank. The commands named for presets are this with other variables.

  - name: preset
    help: Train and score any preset, as in `spacy project run preset . --vars.preset fast`
    script:
      - python scripts/train_and_score.py ${vars.preset} ${vars.treebank} ${vars.lang}
    deps: [scripts/train_and_score.py, "configs/${vars.preset}.cfg"]
    outputs: ["training/${vars.lang}-${vars.preset}", "metrics/${vars.lang}-${vars.preset}.json"]

  - name: fast
    help: Train and score the fast preset on French, from words and from gold tags
    script:
      - python scripts/train_and_score.py fast ${vars.fr} fr
      - python scripts/train_and_score.py fast ${vars.fr} fr --gold-tags
    deps: [scripts/train_and_score.py, configs/fast.cfg]
    outputs: [training/fr-fast, training/fr-fast-gold-tags]

  - name: arc-eager
    help: Train and score the arc-eager preset on French, from words and from gold tags
    script:
      - python scripts/train_and_score.py arc-eager ${vars.fr} fr
      - python scripts/train_and_score.py arc-eager ${vars.fr} fr --gold-tags
    deps: [scripts/train_and_score.py, configs/arc-eager.cfg]
    outputs: [training/fr-arc-eager, training/fr-arc-eager-gold-tags]

  - name: arc-standard
    help: Train and score the arc-standard preset on French, from words and from gold tags
    script:
      - python scripts/train_and_score.py arc-standard ${vars.fr} fr
      - python scripts/train_and_score.py arc-standard ${vars.fr} fr --gold-tags
    deps: [scripts/train_and_score.py, configs/arc-standard.cfg]
    outputs: [training/fr-arc-standard, training/fr-arc-standard-gold-tags]

  - name: graph1
    help: Train and score the graph1 preset on French, from words and from gold tags
    script:
      - python scripts/train_and_score.py graph1 ${vars.fr} fr
      - python scripts/train_and_score.py graph1 ${vars.fr} fr --gold-tags
    deps: [scripts/train_and_score.py, configs/graph1.cfg]
    outputs: [training/fr-graph1, training/fr-graph1-gold-tags]

  - name: graph2
    help: Train and score the graph2 preset on French, from words and from gold tags
    script:
      - python scripts/train_and_score.py graph2 ${vars.fr} fr
      - python scripts/train_and_score.py graph2 ${vars.fr} fr --gold-tags
    deps: [scripts/train_and_score.py, configs/graph2.cfg]
    outputs: [training/fr-graph2, training/fr-graph2-gold-tags]

  - name: graph3
    help: Train and score the graph3 preset on French, from words and from gold tags
    script:
      - python scripts/train_and_score.py graph3 ${vars.fr} fr
      - python scripts/train_and_score.py graph3 ${vars.fr} fr --gold-tags
    deps: [scripts/train_and_score.py, configs/graph3.cfg]
    outputs: [training/fr-graph3, training/fr-graph3-gold-tags]

  - name: graph4
    help: Train and score the graph4 preset on French, from words and from gold tags
    script:
      - python scripts/train_and_score.py graph4 ${vars.fr} fr
      - python scripts/train_and_score.py graph4 ${vars.fr} fr --gold-tags
    deps: [scripts/train_and_score.py, configs/graph4.cfg]
    outputs: [training/fr-graph4, training/fr-graph4-gold-tags]

  - name: stackptr
    help: Train and score the stackptr preset on French
    script:
      - python scripts/train_and_score.py stackptr ${vars.fr} fr
    deps: [scripts/train_and_score.py, configs/stackptr.cfg]
    outputs: [training/fr-stackptr]

  - name: presets-zh
    help: Train and score the other tree presets on Chinese
    script:
      - python scripts/train_and_score.py arc-eager ${vars.zh} zh
      - python scripts/train_and_score.py arc-standard ${vars.zh} zh
      - python scripts/train_and_score.py graph1 ${vars.zh} zh
      - python scripts/train_and_score.py graph2 ${vars.zh} zh
      - python scripts/train_and_score.py graph3 ${vars.zh} zh
      - python scripts/train_and_score.py graph4 ${vars.zh} zh
      - python scripts/train_and_score.py stackptr ${vars.zh} zh
    deps: [scripts/train_and_score.py, configs/arc-eager.cfg, configs/arc-standard.cfg, configs/graph1.cfg, configs/graph2.cfg, configs/graph3.cfg, configs/graph4.cfg, configs/stackptr.cfg]
    outputs: [training/zh-arc-eager, training/zh-arc-standard, training/zh-graph1, training/zh-graph2, training/zh-graph3, training/zh-graph4, training/zh-stackptr]

  - name: fast-zh
    help: Train and score the fast preset on Chinese
    script:
      - python scripts/train_and_score.py fast ${vars.zh} zh
    deps: [scripts/train_and_score.py, configs/fast.cfg]
    outputs: [training/zh-fast]

  - name: fast-en
    help: Train and score the fast preset on English
    script:
      - python scripts/train_and_score.py fast ${vars.en} en
    deps: [scripts/train_and_score.py, configs/fast.cfg]
    outputs: [training/en-fast]

  - name: semantic-en
    help: Train and score the semantic preset on enhanced English UD
    script:
      - python scripts/train_and_score.py semantic ${vars.en} en
    deps: [scripts/train_and_score.py, configs/semantic.cfg]
    outputs: [training/en-semantic]

  # From a treebank to an installable package.

  - name: data-fr
    help: Fetch the French treebank
    script:
      - python scripts/fetch_data.py fr_sequoia
    deps: [scripts/fetch_data.py]
    outputs: ["${vars.fr}-train.conllu", "${vars.fr}-dev.conllu", "${vars.fr}-test.conllu"]

  - name: train-fr
    help: Train the biaffine preset on French
    script:
      - depgen train biaffine ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --lang fr --output training/fr-biaffine
    deps: ["${vars.fr}-train.conllu", "${vars.fr}-dev.conllu", configs/biaffine.cfg]
    outputs: [training/fr-biaffine]

  - name: evaluate-fr
    help: Score it on the test set, from gold words and from raw text
    script:
      - python scripts/score.py fr-biaffine training/fr-biaffine ${vars.fr}-test.conllu --raw
    deps: [training/fr-biaffine, scripts/score.py]
    outputs: [metrics/fr-biaffine.json]

  - name: package-fr
    help: Make it an installable package
    script:
      - python -m spacy package training/fr-biaffine packages --name depgen_sequoia --force --build sdist
    deps: [training/fr-biaffine]
    outputs: [packages/fr_depgen_sequoia-0.0.0]

  - name: data-zh
    help: Fetch the Chinese treebank
    script:
      - python scripts/fetch_data.py zh_gsd
    deps: [scripts/fetch_data.py]
    outputs: ["${vars.zh}-train.conllu", "${vars.zh}-dev.conllu", "${vars.zh}-test.conllu"]

  - name: train-zh
    help: Train the biaffine preset on Chinese
    script:
      - depgen train biaffine ${vars.zh}-train.conllu --dev ${vars.zh}-dev.conllu --lang zh --output training/zh-biaffine
    deps: ["${vars.zh}-train.conllu", "${vars.zh}-dev.conllu", configs/biaffine.cfg]
    outputs: [training/zh-biaffine]

  - name: evaluate-zh
    help: Score it on the test set, from gold words and from raw text
    script:
      - python scripts/score.py zh-biaffine training/zh-biaffine ${vars.zh}-test.conllu --raw
    deps: [training/zh-biaffine, scripts/score.py]
    outputs: [metrics/zh-biaffine.json]

  - name: package-zh
    help: Make it an installable package
    script:
      - python -m spacy package training/zh-biaffine packages --name depgen_gsd --force --build sdist
    deps: [training/zh-biaffine]
    outputs: [packages/zh_depgen_gsd-0.0.0]

  - name: vectors
    help: The French biaffine preset with the vectors of fr_core_news_md
    script:
      - python scripts/fetch_data.py fr_sequoia
      - depgen train biaffine ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --lang fr --output training/fr-vectors --vectors fr_core_news_md
      - python scripts/score.py fr-vectors training/fr-vectors ${vars.fr}-test.conllu
    deps: [scripts/score.py, configs/biaffine.cfg]
    outputs: [training/fr-vectors, metrics/fr-vectors.json]

  # Chinese semantic graphs.

  - name: data-graphs
    help: Fetch the SemEval-2016 files and make the small setting
    script:
      - python scripts/fetch_data.py zh_semeval16/test zh_semeval16/validation
      - python scripts/make_splits.py chinese-graphs assets corpus
    deps: [scripts/make_splits.py]
    outputs: [corpus/zh_graphs-train.conll, corpus/zh_graphs-dev.conll, corpus/zh_news-train.conll, corpus/zh_news-dev.conll, corpus/zh_text-train.conll, corpus/zh_text-dev.conll]

  - name: semantic
    help: Train and score the semantic preset on the Chinese graphs
    script:
      - depgen train semantic corpus/zh_graphs-train.conll --dev corpus/zh_graphs-dev.conll --lang zh --gold-tags --output training/zh-semantic
      - python scripts/score.py zh-semantic training/zh-semantic ${vars.semeval_dev} --gold-tags
    deps: [corpus/zh_graphs-train.conll, corpus/zh_graphs-dev.conll, scripts/score.py, configs/semantic.cfg]
    outputs: [training/zh-semantic, metrics/zh-semantic.json]

  - name: two-list
    help: Train and score the two-list preset on the Chinese graphs
    script:
      - depgen train two-list corpus/zh_graphs-train.conll --dev corpus/zh_graphs-dev.conll --lang zh --gold-tags --output training/zh-two-list
      - python scripts/score.py zh-two-list training/zh-two-list ${vars.semeval_dev} --gold-tags
    deps: [corpus/zh_graphs-train.conll, corpus/zh_graphs-dev.conll, scripts/score.py, configs/two-list.cfg]
    outputs: [training/zh-two-list, metrics/zh-two-list.json]

  - name: wang
    help: The same with Wang's own templates and a beam of 32
    script:
      - depgen train two-list corpus/zh_graphs-train.conll --dev corpus/zh_graphs-dev.conll --lang zh --gold-tags --components.parser.templates wang --components.parser.beam 32 --output training/zh-wang
      - python scripts/score.py zh-wang training/zh-wang ${vars.semeval_dev} --gold-tags
    deps: [corpus/zh_graphs-train.conll, corpus/zh_graphs-dev.conll, scripts/score.py, configs/two-list.cfg]
    outputs: [training/zh-wang, metrics/zh-wang.json]

  - name: swap
    help: Train and score the swap preset on the Chinese graphs
    script:
      - depgen train swap corpus/zh_graphs-train.conll --dev corpus/zh_graphs-dev.conll --lang zh --gold-tags --output training/zh-swap
      - python scripts/score.py zh-swap training/zh-swap ${vars.semeval_dev} --gold-tags
    deps: [corpus/zh_graphs-train.conll, corpus/zh_graphs-dev.conll, scripts/score.py, configs/swap.cfg]
    outputs: [training/zh-swap, metrics/zh-swap.json]

  - name: official-graphs
    help: Train vars.graph_preset on the task's own training files, and score it on its test files
    script:
      - python scripts/fetch_data.py zh_semeval16
      - depgen train ${vars.graph_preset} ${vars.semeval}/train/news.train.conll ${vars.semeval}/train/text.train.conll --dev ${vars.semeval}/validation/news.valid.conll --dev ${vars.semeval}/validation/text.valid.conll --lang zh --gold-tags --output training/zh-official
      - python scripts/score.py zh-official training/zh-official ${vars.semeval}/test/news.test.conll ${vars.semeval}/test/text.test.conll --gold-tags
    deps: [scripts/score.py, "configs/${vars.graph_preset}.cfg"]
    outputs: [training/zh-official, metrics/zh-official.json]

  - name: swap-tables
    help: The ablation of Artsymenia et al.
    script:
      - python scripts/swap_ablation.py corpus/zh_graphs-train.conll corpus/zh_graphs-dev.conll ${vars.semeval}/validation training/zh-biaffine metrics/swap-ablation.md
    deps: [corpus/zh_graphs-train.conll, corpus/zh_graphs-dev.conll, training/zh-biaffine, scripts/swap_ablation.py]
    outputs: [metrics/swap-ablation.md]

  # The lexical papers' experiments.

  - name: source-parser
    help: Split Sequoia by domain, and train the fast preset on the source domain
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/make_splits.py french-domains assets corpus
      - depgen train fast corpus/fr_source-train.conllu --dev corpus/fr_source-dev.conllu --lang fr --output training/fr-source
    deps: [scripts/make_splits.py, configs/fast.cfg]
    outputs: [training/fr-source]

  - name: classes
    help: Classes of word forms from all the French text, and what they give the fast preset
    script:
      - python scripts/fetch_data.py raw/fr
      - depgen lexicon classes training/fr-source ${vars.fr_raw} --one-per-line --output training/fr-classes.lex
      - python scripts/form_classes.py corpus training/fr-classes.lex metrics/form-classes.json
    deps: [training/fr-source, scripts/form_classes.py]
    outputs: [training/fr-classes.lex, metrics/form-classes.json]

  - name: other-lexicons
    help: What lexicons from a transformer and from parsed text give the fast preset
    script:
      - python scripts/fetch_data.py raw/fr
      - python scripts/other_lexicons.py corpus training/fr-source metrics/other-lexicons.md ${vars.fr_raw}
    deps: [training/fr-source, scripts/other_lexicons.py]
    outputs: [metrics/other-lexicons.md]

  - name: thesaurus
    help: A thesaurus from all the French text, by a parser of Deep Sequoia's surface trees
    script:
      - python scripts/fetch_data.py fr_deep_sequoia fr_lefff raw/fr
      - python scripts/make_splits.py french-surface assets corpus
      - depgen train fast corpus/ftb_source-train.conllu --dev corpus/ftb_source-dev.conllu --lang fr --dictionary ${vars.lefff} --output training/fr-surface
      - depgen lexicon thesaurus training/fr-surface ${vars.fr_raw} --one-per-line --output training/fr-thesaurus.lex
    deps: [scripts/make_splits.py, configs/fast.cfg]
    outputs: [training/fr-thesaurus.lex]

  - name: probabilistic-tables
    help: Tables 2-4 of Henestroza Anguiano and Candito
    script:
      - python scripts/fetch_data.py wordnet
      - python scripts/probabilistic_features.py corpus training/fr-thesaurus.lex ${vars.lefff} assets/wordnet metrics/probabilistic-features.md
    deps: [training/fr-thesaurus.lex, scripts/probabilistic_features.py]
    outputs: [metrics/probabilistic-features.md]

  - name: transformed-fr
    help: Table 3 of Wu, on French
    script:
      - python scripts/fetch_data.py fr_sequoia raw/fr
      - python scripts/transformed_features.py ${vars.fr} fr 0.2 metrics/transformed-fr.md ${vars.fr_raw}
    deps: [scripts/transformed_features.py]
    outputs: [metrics/transformed-fr.md]

  - name: transformed-zh
    help: Table 3 of Wu and its plots, on Chinese
    script:
      - python scripts/fetch_data.py zh_gsdsimp raw/zh
      - python scripts/transformed_features.py ${vars.gsdsimp} zh 0.5 metrics/transformed-zh.md ${vars.zh_raw} --plot docs/transformed-zh.svg
    deps: [scripts/transformed_features.py]
    outputs: [metrics/transformed-zh.md, docs/transformed-zh.svg]

  - name: lecture
    help: The character CNN, the CRF loss, the non-projective linear model and the probe
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/lecture_variants.py ${vars.fr} metrics/lecture.md
    deps: [scripts/lecture_variants.py, configs/compact.cfg, configs/graph1.cfg]
    outputs: [metrics/lecture.md]

  # Adapting.

  - name: source-biaffine
    help: Split Sequoia by domain, and train the biaffine preset on the source domain
    script:
      - python scripts/fetch_data.py fr_sequoia raw/fr
      - python scripts/make_splits.py french-domains assets corpus
      - depgen train biaffine corpus/fr_source-train.conllu --dev corpus/fr_source-dev.conllu --lang fr --output training/fr-source-biaffine
    deps: [scripts/make_splits.py, configs/biaffine.cfg]
    outputs: [training/fr-source-biaffine, corpus/fr_source-train.conllu, corpus/fr_source-dev.conllu, corpus/fr_medical-dev.conllu, corpus/fr_medical-test.conllu, corpus/fr_parliament-test.conllu]

  - name: adapt-domains
    help: Adapt it to the French raw text, and score it on medical and parliamentary sentences
    script:
      - depgen adapt training/fr-source-biaffine --train corpus/fr_source-train.conllu --dev corpus/fr_source-dev.conllu --raw ${vars.fr_raw} --one-per-line --work training/fr-stages --output training/fr-adapted
      - python scripts/compare_models.py training/fr-source-biaffine training/fr-adapted corpus/fr_medical-test.conllu corpus/fr_parliament-test.conllu
    deps: [training/fr-source-biaffine, corpus/fr_source-train.conllu, corpus/fr_source-dev.conllu, corpus/fr_medical-test.conllu, corpus/fr_parliament-test.conllu, scripts/compare_models.py]
    outputs: [training/fr-adapted]

  - name: adapt-parts
    help: What each candidate part of the recipe is worth on medical dev
    script:
      - python scripts/adaptation_ablation.py training/fr-source-biaffine corpus/fr_source-train.conllu corpus/fr_source-dev.conllu corpus/fr_medical-dev.conllu training/fr-stages metrics/adaptation-ablation.md ${vars.fr_raw}
    deps: [training/fr-source-biaffine, corpus/fr_source-train.conllu, corpus/fr_source-dev.conllu, corpus/fr_medical-dev.conllu, scripts/adaptation_ablation.py]
    outputs: [metrics/adaptation-ablation.md]

  - name: adapt-graphs
    help: Adapt the Chinese semantic parser from news to textbooks, and back
    script:
      - python scripts/fetch_data.py raw/zh
      - depgen train semantic corpus/zh_news-train.conll --dev corpus/zh_news-dev.conll --lang zh --gold-tags --output training/zh-news
      - depgen adapt training/zh-news --train corpus/zh_news-train.conll --dev corpus/zh_news-dev.conll --raw ${vars.zh_raw} --one-per-line --output training/zh-news-adapted
      - python scripts/compare_models.py training/zh-news training/zh-news-adapted ${vars.semeval}/validation/text.valid.conll --gold-tags
      - depgen train semantic corpus/zh_text-train.conll --dev corpus/zh_text-dev.conll --lang zh --gold-tags --output training/zh-text
      - depgen adapt training/zh-text --train corpus/zh_text-train.conll --dev corpus/zh_text-dev.conll --raw ${vars.zh_raw} --one-per-line --output training/zh-text-adapted
      - python scripts/compare_models.py training/zh-text training/zh-text-adapted ${vars.semeval}/validation/news.valid.conll --gold-tags
    deps: [corpus/zh_news-train.conll, corpus/zh_news-dev.conll, corpus/zh_text-train.conll, corpus/zh_text-dev.conll, scripts/compare_models.py, configs/semantic.cfg]
    outputs: [training/zh-news, training/zh-news-adapted, training/zh-text, training/zh-text-adapted]

  - name: teach-domains
    help: Adapt the source domain's parser with a transformer as its teacher
    script:
      - python scripts/fetch_data.py fr_lefff
      - depgen train transformer corpus/fr_source-train.conllu --dev corpus/fr_source-dev.conllu --lang fr --dictionary ${vars.lefff} --training.max_epochs 75 --training.dropout 0.3 --output training/fr-source-teacher
      - depgen adapt training/fr-source-biaffine --train corpus/fr_source-train.conllu --dev corpus/fr_source-dev.conllu --raw ${vars.fr_raw} --one-per-line --teacher training/fr-source-teacher --words 700000 --work training/fr-stages --output training/fr-taught
      - python scripts/compare_models.py training/fr-source-biaffine training/fr-taught corpus/fr_medical-test.conllu corpus/fr_parliament-test.conllu
    deps: [training/fr-source-biaffine, corpus/fr_source-train.conllu, corpus/fr_source-dev.conllu, corpus/fr_medical-test.conllu, corpus/fr_parliament-test.conllu, scripts/compare_models.py, configs/transformer.cfg]
    outputs: [training/fr-source-teacher, training/fr-taught]

  - name: teach-news
    help: Adapt a small Chinese semantic parser from news to textbooks, with a transformer as its teacher
    script:
      - python scripts/fetch_data.py raw/zh
      - depgen train semantic corpus/zh_news-train.conll --dev corpus/zh_news-dev.conll --lang zh --gold-tags ${vars.wide} --training.max_epochs 60 --output training/zh-news-small
      - depgen train semantic-transformer corpus/zh_news-train.conll --dev corpus/zh_news-dev.conll --lang zh --gold-tags --${vars.encoder}.layers [4,6,8,10] --training.max_epochs 45 --output training/zh-news-teacher
      - depgen adapt training/zh-news-small --train corpus/zh_news-train.conll --dev corpus/zh_news-dev.conll --raw ${vars.zh_raw} --one-per-line --teacher training/zh-news-teacher --words 150000 --output training/zh-news-taught
      - python scripts/compare_models.py training/zh-news-small training/zh-news-taught ${vars.semeval}/validation/text.valid.conll --gold-tags
    deps: [corpus/zh_news-train.conll, corpus/zh_news-dev.conll, scripts/compare_models.py, configs/semantic.cfg, configs/semantic-transformer.cfg]
    outputs: [training/zh-news-small, training/zh-news-teacher, training/zh-news-taught]

  - name: teach-text
    help: Adapt a small Chinese semantic parser from textbooks to news, with a transformer as its teacher
    script:
      - python scripts/fetch_data.py raw/zh
      - depgen train semantic corpus/zh_text-train.conll --dev corpus/zh_text-dev.conll --lang zh --gold-tags ${vars.wide} --training.max_epochs 60 --output training/zh-text-small
      - depgen train semantic-transformer corpus/zh_text-train.conll --dev corpus/zh_text-dev.conll --lang zh --gold-tags --${vars.encoder}.layers [4,6,8,10] --training.max_epochs 45 --output training/zh-text-teacher
      - depgen adapt training/zh-text-small --train corpus/zh_text-train.conll --dev corpus/zh_text-dev.conll --raw ${vars.zh_raw} --one-per-line --teacher training/zh-text-teacher --words 150000 --output training/zh-text-taught
      - python scripts/compare_models.py training/zh-text-small training/zh-text-taught ${vars.semeval}/validation/news.valid.conll --gold-tags
    deps: [corpus/zh_text-train.conll, corpus/zh_text-dev.conll, scripts/compare_models.py, configs/semantic.cfg, configs/semantic-transformer.cfg]
    outputs: [training/zh-text-small, training/zh-text-teacher, training/zh-text-taught]

  - name: adapt-deep
    help: Adapt a small parser of French deep graphs, and score it on medical and parliamentary sentences
    script:
      - python scripts/fetch_data.py fr_deep_sequoia raw/fr
      - python scripts/make_splits.py french-deep assets corpus
      - depgen train semantic corpus/deep_source-train.conllu --dev corpus/deep_source-dev.conllu --lang fr ${vars.wide} --training.max_epochs 60 --output training/deep-source
      - depgen adapt training/deep-source --train corpus/deep_source-train.conllu --dev corpus/deep_source-dev.conllu --raw ${vars.fr_raw} --one-per-line --words 500000 --output training/deep-adapted
      - python scripts/compare_models.py training/deep-source training/deep-adapted corpus/deep_medical-test.conllu corpus/deep_parliament-test.conllu
    deps: [scripts/make_splits.py, scripts/compare_models.py, configs/semantic.cfg]
    outputs: [training/deep-source, training/deep-adapted]

  - name: adapt-treebank
    help: The same recipe for a parser of all of Sequoia's training file
    script:
      - python scripts/fetch_data.py fr_sequoia raw/fr
      - depgen adapt training/fr-biaffine --train ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --raw ${vars.fr_raw} --one-per-line --output training/fr-sequoia-adapted
      - python scripts/compare_models.py training/fr-biaffine training/fr-sequoia-adapted ${vars.fr}-test.conllu
    deps: [training/fr-biaffine, scripts/compare_models.py]
    outputs: [training/fr-sequoia-adapted]

  # Speed and memory. Run them while nothing else does.

  - name: udpipe
    help: Train UDPipe 1 on French, for the benchmark
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python benchmarks/train_udpipe.py ${vars.fr}-train.conllu ${vars.fr}-dev.conllu training/fr.udpipe
    deps: [benchmarks/train_udpipe.py]
    outputs: [training/fr.udpipe]

  - name: spacy-parser
    help: Train and score spaCy's own parser on the same French files
    script:
      - python scripts/fetch_data.py fr_sequoia
      - depgen convert ${vars.fr}-train.conllu corpus/fr-train.spacy --lang fr
      - depgen convert ${vars.fr}-dev.conllu corpus/fr-dev.spacy --lang fr
      - python -m spacy init config corpus/spacy.cfg --lang fr --pipeline morphologizer,parser --force
      - python -m spacy train corpus/spacy.cfg --paths.train corpus/fr-train.spacy --paths.dev corpus/fr-dev.spacy --corpora.train.gold_preproc true --corpora.dev.gold_preproc true --training.batcher.size.start 1000 --components.parser.update_with_oracle_cut_size 30 --training.max_steps 2000 --output training/fr-spacy
      - python scripts/score.py fr-spacy training/fr-spacy/model-best ${vars.fr}-test.conllu
    deps: [scripts/score.py]
    outputs: [training/fr-spacy, metrics/fr-spacy.json]

  - name: speed
    help: Time the shipped pipelines beside fr_core_news_sm
    script:
      - python scripts/fetch_data.py raw/fr_general raw/zh_general raw_open/en/wikinews
      - python benchmarks/speed.py assets/raw/fr_general.txt.xz fr fr-deep --output metrics/speed-fr.json
      - python benchmarks/speed.py assets/raw_open/en/wikinews.txt.xz en --peer-text assets/raw/fr_general.txt.xz --output metrics/speed-en.json
      - python benchmarks/speed.py assets/raw/zh_general.txt.xz zh --peer-text assets/raw/fr_general.txt.xz --output metrics/speed-zh.json
    deps: [spacy_depgen/pipelines, benchmarks/speed.py]
    outputs: [metrics/speed-fr.json, metrics/speed-en.json, metrics/speed-zh.json]

  - name: speed-presets
    help: Time the French presets and UDPipe 1
    script:
      - python scripts/fetch_data.py raw/fr_general
      - python benchmarks/speed.py assets/raw/fr_general.txt.xz training/fr-biaffine training/fr-sequoia-adapted training/fr-stackptr training/fr-fast training/fr-arc-eager training/fr-arc-standard training/fr-graph1 training/fr-graph2 training/fr-graph3 training/fr-graph4 training/fr.udpipe --output metrics/speed-presets.json
    deps: [training/fr-biaffine, training/fr-sequoia-adapted, training/fr-stackptr, training/fr-fast, training/fr-arc-eager, training/fr-arc-standard, training/fr-graph1, training/fr-graph2, training/fr-graph3, training/fr-graph4, training/fr.udpipe, benchmarks/speed.py]
    outputs: [metrics/speed-presets.json]

  - name: speed-graphs
    help: Time the Chinese graph presets beside fr_core_news_sm
    script:
      - python scripts/fetch_data.py raw/fr_general raw/zh_general
      - python benchmarks/speed.py assets/raw/zh_general.txt.xz training/zh-semantic training/zh-swap --peer-text assets/raw/fr_general.txt.xz --output metrics/speed-graphs.json
    deps: [training/zh-semantic, training/zh-swap, benchmarks/speed.py]
    outputs: [metrics/speed-graphs.json]

  - name: speed-peers
    help: Time and score spaCy's parsers beside ours, and plot them
    script:
      - python scripts/fetch_data.py raw/fr_general fr_sequoia
      - python scripts/score.py fr_core_news_sm fr_core_news_sm ${vars.fr}-test.conllu
      - python scripts/score.py fr_core_news_md fr_core_news_md ${vars.fr}-test.conllu
      - python benchmarks/speed.py assets/raw/fr_general.txt.xz training/fr-fast training/fr-spacy/model-best fr_core_news_md --modes raw docs --output metrics/speed-peers.json
      - python benchmarks/speed.py assets/raw/fr_general.txt.xz training/sequoia-teacher --modes raw --words 2000 --output metrics/speed-teacher.json
      - python scripts/plot_speed.py docs/speed.svg
    deps: [training/fr-fast, training/fr-spacy, training/sequoia-teacher, scripts/score.py, benchmarks/speed.py, scripts/plot_speed.py]
    outputs: [metrics/speed-peers.json, metrics/speed-teacher.json, docs/speed.svg]

  - name: speed-encoder
    help: Time the transformer preset beside its whole encoder
    script:
      - python benchmarks/encoder.py training/sequoia-teacher ${vars.fr}-dev.conllu metrics/encoder.json
    deps: [training/sequoia-teacher, benchmarks/encoder.py]
    outputs: [metrics/encoder.json]

  - name: speed-kernels
    help: Time each level of vector instructions
    script:
      - python scripts/fetch_data.py raw/fr_general
      - python benchmarks/kernels.py assets/raw/fr_general.txt.xz metrics/kernels.json
    deps: [spacy_depgen/pipelines, benchmarks/kernels.py]
    outputs: [metrics/kernels.json]

  - name: rounding
    help: What 8-bit weights cost the shipped pipeline and the semantic preset
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/compare_rounding.py fr-float32 fr ${vars.fr}-test.conllu
      - python scripts/compare_rounding.py zh-semantic-float32 training/zh-semantic ${vars.semeval_dev} --gold-tags
    deps: [training/zh-semantic, scripts/compare_rounding.py]
    outputs: [metrics/fr-float32.json, metrics/zh-semantic-float32.json]

  - name: limits
    help: Time and memory on very long input
    script:
      - python scripts/fetch_data.py raw/fr_general
      - python benchmarks/limits.py assets/raw/fr_general.txt.xz metrics/limits.json fr
    deps: [spacy_depgen/pipelines, benchmarks/limits.py]
    outputs: [metrics/limits.json]

  - name: fine-tuning
    help: What fine-tuning `fr` on a hundred sentences learns and forgets
    script:
      - python scripts/fetch_data.py fr_parisstories fr_gsd raw_open/fr/wikipedia
      - python scripts/fine_tuning_trial.py assets/fr_parisstories/fr_parisstories-ud-dev.conllu assets/fr_parisstories/fr_parisstories-ud-test.conllu assets/fr_gsd/fr_gsd-ud-test.conllu assets/raw_open/fr/wikipedia_vikidia.txt.xz metrics/fine-tuning.json
    deps: [spacy_depgen/pipelines/fr, scripts/fine_tuning_trial.py]
    outputs: [metrics/fine-tuning.json]

assets:
  - dest: assets/fr_sequoia/fr_sequoia-ud-train.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/r2.16/fr_sequoia-ud-train.conllu
    checksum: "f94ba492f910c9ab867a3f67b472dd2c"
  - dest: assets/fr_sequoia/fr_sequoia-ud-dev.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/r2.16/fr_sequoia-ud-dev.conllu
    checksum: "5c606f80b13ca6935ad74b7459c54b3c"
  - dest: assets/fr_sequoia/fr_sequoia-ud-test.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/r2.16/fr_sequoia-ud-test.conllu
    checksum: "cd00903569177b97a42bf4e4b7143db3"
  - dest: assets/zh_gsd_traditional/zh-ud-train.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSD/9eab5182234b0429e5dd738cfe2a5626fef96e58/zh-ud-train.conllu
    extra: true
  - dest: assets/zh_gsd/zh-ud-train.conllu
    description: scripts/fetch_data.py converts it to simplified script
    extra: true
  - dest: assets/zh_gsd_traditional/zh-ud-dev.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSD/9eab5182234b0429e5dd738cfe2a5626fef96e58/zh-ud-dev.conllu
    extra: true
  - dest: assets/zh_gsd/zh-ud-dev.conllu
    description: scripts/fetch_data.py converts it to simplified script
    extra: true
  - dest: assets/zh_gsd_traditional/zh-ud-test.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSD/9eab5182234b0429e5dd738cfe2a5626fef96e58/zh-ud-test.conllu
    extra: true
  - dest: assets/zh_gsd/zh-ud-test.conllu
    description: scripts/fetch_data.py converts it to simplified script
    extra: true
  - dest: assets/en_ewt/en_ewt-ud-train.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_English-EWT/15d613d8447b3478787d4c278730a1e48a945efb/en_ewt-ud-train.conllu
    checksum: "fa9865539033efcf99ea90f8b93d6646"
    extra: true
  - dest: assets/en_ewt/en_ewt-ud-dev.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_English-EWT/15d613d8447b3478787d4c278730a1e48a945efb/en_ewt-ud-dev.conllu
    checksum: "cb1da95ff28a449cb9bc286c922e15e1"
    extra: true
  - dest: assets/en_ewt/en_ewt-ud-test.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_English-EWT/15d613d8447b3478787d4c278730a1e48a945efb/en_ewt-ud-test.conllu
    checksum: "01630da0129f8600ef761dbcfd18b9e2"
    extra: true
  - dest: assets/zh_semeval16/test/news.test.conll
    url: https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/test/news.test.conll
    checksum: "9549e6b488d4b4eaaa396e35b1650627"
    extra: true
  - dest: assets/zh_semeval16/test/text.test.conll
    url: https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/test/text.test.conll
    checksum: "72e283a7e39abc7ab5acb61296723333"
    extra: true
  - dest: assets/zh_semeval16/validation/news.valid.conll
    url: https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/validation/news.valid.conll
    checksum: "68d1e33a8ea3455c7e5f3a4d0959385b"
    extra: true
  - dest: assets/zh_semeval16/validation/text.valid.conll
    url: https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/validation/text.valid.conll
    checksum: "91e81c07b72e9bed791e65319db268a0"
    extra: true
  - dest: assets/zh_semeval16/train/news.train.conll
    url: https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/train/news.train.conll
    extra: true
  - dest: assets/zh_semeval16/train/text.train.conll
    url: https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/train/text.train.conll
    extra: true
  - dest: assets/raw/fr_general.txt.xz
    description: raw text, a sentence per line; see docs/data.md
    extra: true
  - dest: assets/raw/fr_medical.txt.xz
    description: raw text, a sentence per line; see docs/data.md
    extra: true
  - dest: assets/raw/zh_general.txt.xz
    description: raw text, a sentence per line; see docs/data.md
    extra: true
  - dest: assets/raw/zh_narrative.txt.xz
    description: raw text, a sentence per line; see docs/data.md
    extra: true
  - dest: assets/wordnet/wn-data-fra.tab
    checksum: "6f515a396c46b80cf39e1ec4754876a5"
    description: WOLF, from the Open Multilingual Wordnet (omwn/omw-data)
    extra: true
  - dest: assets/wordnet/wordnet-3.0/data.noun
    checksum: "a51f8a16db5be01db3ae95367469c6c7"
    description: Princeton WordNet 3.0, from NLTK's `wordnet` data
    extra: true
  - dest: assets/wordnet/wordnet-3.0/data.verb
    checksum: "852ff6284c8359632414ce8542d227a6"
    description: Princeton WordNet 3.0, from NLTK's `wordnet` data
    extra: true
  - dest: assets/wordnet/wordnet-3.0/ic-bnc.dat
    checksum: "8cdd0ba45b73a3efd09023d5119cb966"
    description: from NLTK's `wordnet_ic` data
    extra: true
  - dest: assets/fr_gsd/fr_gsd-ud-dev.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-GSD/830e2782304af08b3cc1c9250475343e04274d81/fr_gsd-ud-dev.conllu
    extra: true
  - dest: assets/fr_gsd/fr_gsd-ud-test.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-GSD/830e2782304af08b3cc1c9250475343e04274d81/fr_gsd-ud-test.conllu
    extra: true
  - dest: assets/fr_parisstories/fr_parisstories-ud-train.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-ParisStories/c549ab63a3ac2af92ad9e87fff2b4f45742f2d42/fr_parisstories-ud-train.conllu
    extra: true
  - dest: assets/fr_parisstories/fr_parisstories-ud-dev.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-ParisStories/c549ab63a3ac2af92ad9e87fff2b4f45742f2d42/fr_parisstories-ud-dev.conllu
    extra: true
  - dest: assets/fr_parisstories/fr_parisstories-ud-test.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-ParisStories/c549ab63a3ac2af92ad9e87fff2b4f45742f2d42/fr_parisstories-ud-test.conllu
    extra: true
  - dest: assets/fr_rhapsodie/fr_rhapsodie-ud-train.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-Rhapsodie/e638b8136977e5ddd9c49ac0b99cc56b7216db33/fr_rhapsodie-ud-train.conllu
    extra: true
  - dest: assets/fr_rhapsodie/fr_rhapsodie-ud-dev.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-Rhapsodie/e638b8136977e5ddd9c49ac0b99cc56b7216db33/fr_rhapsodie-ud-dev.conllu
    extra: true
  - dest: assets/fr_rhapsodie/fr_rhapsodie-ud-test.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_French-Rhapsodie/e638b8136977e5ddd9c49ac0b99cc56b7216db33/fr_rhapsodie-ud-test.conllu
    extra: true
  - dest: assets/zh_gsdsimp/zh_gsdsimp-ud-train.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSDSimp/24d25e2f8768ab9bdf916706ba9547f2650a8057/zh_gsdsimp-ud-train.conllu
    extra: true
  - dest: assets/zh_gsdsimp/zh_gsdsimp-ud-dev.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSDSimp/24d25e2f8768ab9bdf916706ba9547f2650a8057/zh_gsdsimp-ud-dev.conllu
    extra: true
  - dest: assets/zh_gsdsimp/zh_gsdsimp-ud-test.conllu
    url: https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSDSimp/24d25e2f8768ab9bdf916706ba9547f2650a8057/zh_gsdsimp-ud-test.conllu
    extra: true
  - dest: assets/fr_deep_sequoia/deep_sequoia-train.conllup
    url: https://raw.githubusercontent.com/Dang-Dinh-NGUYEN/fr-graph-based_biaffine_semantic_parser/33fccfe15bdf0e2504d06e4b20b6017e6c28b0ea/sequoia/sequoia.deep_and_surf.parseme.frsemcor.simple.train
    extra: true
  - dest: assets/fr_deep_sequoia/deep_sequoia-dev.conllup
    url: https://raw.githubusercontent.com/Dang-Dinh-NGUYEN/fr-graph-based_biaffine_semantic_parser/33fccfe15bdf0e2504d06e4b20b6017e6c28b0ea/sequoia/sequoia.deep_and_surf.parseme.frsemcor.simple.dev
    extra: true
  - dest: assets/fr_deep_sequoia/deep_sequoia-test.conllup
    url: https://raw.githubusercontent.com/Dang-Dinh-NGUYEN/fr-graph-based_biaffine_semantic_parser/33fccfe15bdf0e2504d06e4b20b6017e6c28b0ea/sequoia/sequoia.deep_and_surf.parseme.frsemcor.simple.test
    extra: true
  # These have no single address. docs/data.md says what each is made of.
  - {dest: assets/fr_gsd/fr_gsd-ud-train-questions.conllu, description: See docs/data.md., extra: true}
  - {dest: assets/fr_lefff/lefff-3.4.mlex, description: See docs/data.md., extra: true}
  - {dest: assets/en_gum_open/en_gum_open-train.conllu, description: See docs/data.md., extra: true}
  - {dest: assets/en_gum_open/en_gum_open-test.conllu, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/en/dialogue_sgd.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/en/dialogue_taskmaster.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/en/novels.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/en/tatoeba.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/en/wikinews.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/en/wikipedia.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/fr/assemblee.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/fr/novels.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/fr/tatoeba.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/fr/theatre.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/fr/wikipedia_vikidia.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/fr/wikisource.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/zh/dialogue_apache.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/zh/laws.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/zh/luxun.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/zh/tatoeba.txt.xz, description: See docs/data.md., extra: true}
  - {dest: assets/raw_open/zh/wikipedia.txt.xz, description: See docs/data.md., extra: true}
