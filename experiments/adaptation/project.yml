title: Domain adaptation
description: >-
  Adapts French and Chinese parsers to other domains. Run `data-graphs` and `train-fr` from the
  root before the commands that need them.

vars:
  fr: ../../assets/fr_sequoia/fr_sequoia-ud
  semeval: ../../assets/zh_semeval16
  fr_raw: ../../assets/raw/fr_general.txt.xz ../../assets/raw/fr_medical.txt.xz
  zh_raw: ../../assets/raw/zh_general.txt.xz ../../assets/raw/zh_narrative.txt.xz
  lefff: ../../assets/fr_lefff/lefff-3.4.mlex
  gsdsimp: ../../assets/zh_gsdsimp/zh_gsdsimp-ud
  leaflet_words: 300000

commands:
  - name: source-biaffine
    help: Split Sequoia by domain, and train the biaffine preset on the source domain
    script:
      - python ../../tools/fetch_data.py fr_sequoia raw/fr
      - python ../../tools/make_splits.py french-domains ../../assets ../../corpus
      - >-
        depgen train biaffine ../../corpus/fr_source-train.conllu
        --dev ../../corpus/fr_source-dev.conllu --lang fr --output ../../training/fr-source-biaffine
    deps: [../../tools/make_splits.py, ../../configs/biaffine.cfg]
    outputs:
      - ../../training/fr-source-biaffine
      - ../../corpus/fr_source-train.conllu
      - ../../corpus/fr_source-dev.conllu
      - ../../corpus/fr_medical-dev.conllu
      - ../../corpus/fr_medical-test.conllu
      - ../../corpus/fr_parliament-test.conllu

  - name: adapt-domains
    help: Adapt it to the French raw text, and score it on medical and parliamentary sentences
    script:
      - >-
        depgen adapt ../../training/fr-source-biaffine --train ../../corpus/fr_source-train.conllu
        --dev ../../corpus/fr_source-dev.conllu --raw ${vars.fr_raw} --one-per-line
        --work ../../training/fr-stages --output ../../training/fr-adapted
      - >-
        python ../../tools/compare_models.py ../../training/fr-source-biaffine
        ../../training/fr-adapted ../../corpus/fr_medical-test.conllu
        ../../corpus/fr_parliament-test.conllu
        --output results/fr-adapted.json
    deps:
      - ../../training/fr-source-biaffine
      - ../../corpus/fr_source-train.conllu
      - ../../corpus/fr_source-dev.conllu
      - ../../corpus/fr_medical-test.conllu
      - ../../corpus/fr_parliament-test.conllu
      - ../../tools/compare_models.py
    outputs: [../../training/fr-adapted]

  - name: adapt-parts
    help: What each candidate part of the recipe is worth on medical dev
    script:
      - >-
        python adaptation_ablation.py ../../training/fr-source-biaffine
        ../../corpus/fr_source-train.conllu ../../corpus/fr_source-dev.conllu
        ../../corpus/fr_medical-dev.conllu ../../training/fr-stages results/adaptation-ablation.md
        ${vars.fr_raw}
    deps:
      - ../../training/fr-source-biaffine
      - ../../corpus/fr_source-train.conllu
      - ../../corpus/fr_source-dev.conllu
      - ../../corpus/fr_medical-dev.conllu
      - adaptation_ablation.py
    outputs: [results/adaptation-ablation.md]

  - name: adapt-graphs
    help: Adapt the Chinese semantic parser from news to textbooks, and back
    script:
      - python ../../tools/fetch_data.py raw/zh
      - >-
        depgen train semantic ../../corpus/zh_news-train.conll --dev ../../corpus/zh_news-dev.conll
        --lang zh --gold-tags --output ../../training/zh-news
      - >-
        depgen adapt ../../training/zh-news --train ../../corpus/zh_news-train.conll
        --dev ../../corpus/zh_news-dev.conll --raw ${vars.zh_raw} --one-per-line
        --output ../../training/zh-news-adapted
      - >-
        python ../../tools/compare_models.py ../../training/zh-news ../../training/zh-news-adapted
        ${vars.semeval}/validation/text.valid.conll --gold-tags
        --output results/zh-news-adapted.json
      - >-
        depgen train semantic ../../corpus/zh_text-train.conll --dev ../../corpus/zh_text-dev.conll
        --lang zh --gold-tags --output ../../training/zh-text
      - >-
        depgen adapt ../../training/zh-text --train ../../corpus/zh_text-train.conll
        --dev ../../corpus/zh_text-dev.conll --raw ${vars.zh_raw} --one-per-line
        --output ../../training/zh-text-adapted
      - >-
        python ../../tools/compare_models.py ../../training/zh-text ../../training/zh-text-adapted
        ${vars.semeval}/validation/news.valid.conll --gold-tags
        --output results/zh-text-adapted.json
    deps:
      - ../../corpus/zh_news-train.conll
      - ../../corpus/zh_news-dev.conll
      - ../../corpus/zh_text-train.conll
      - ../../corpus/zh_text-dev.conll
      - ../../tools/compare_models.py
      - ../../configs/former/semantic.cfg
    outputs:
      - ../../training/zh-news
      - ../../training/zh-news-adapted
      - ../../training/zh-text
      - ../../training/zh-text-adapted

  - name: teach-domains
    help: Adapt the source domain's parser with a transformer as its teacher
    script:
      - python ../../tools/fetch_data.py fr_lefff
      - >-
        depgen train transformer ../../corpus/fr_source-train.conllu
        --dev ../../corpus/fr_source-dev.conllu --lang fr --dictionary ${vars.lefff}
        --training.max_epochs 75 --training.dropout 0.3 --output ../../training/fr-source-teacher
      - >-
        depgen adapt ../../training/fr-source-biaffine --train ../../corpus/fr_source-train.conllu
        --dev ../../corpus/fr_source-dev.conllu --raw ${vars.fr_raw} --one-per-line
        --teacher ../../training/fr-source-teacher --words 700000 --work ../../training/fr-stages
        --output ../../training/fr-taught
      - >-
        python ../../tools/compare_models.py ../../training/fr-source-biaffine
        ../../training/fr-taught ../../corpus/fr_medical-test.conllu
        ../../corpus/fr_parliament-test.conllu
        --output results/fr-taught.json
    deps:
      - ../../training/fr-source-biaffine
      - ../../corpus/fr_source-train.conllu
      - ../../corpus/fr_source-dev.conllu
      - ../../corpus/fr_medical-test.conllu
      - ../../corpus/fr_parliament-test.conllu
      - ../../tools/compare_models.py
      - ../../configs/former/transformer.cfg
    outputs: [../../training/fr-source-teacher, ../../training/fr-taught]

  - name: teach-news
    help: Adapt a small Chinese semantic parser from news to textbooks, with a transformer as its teacher
    script:
      - python ../../tools/fetch_data.py raw/zh
      - >-
        depgen train narrow.cfg ../../corpus/zh_news-train.conll
        --dev ../../corpus/zh_news-dev.conll --lang zh --gold-tags --training.max_epochs 60
        --output ../../training/zh-news-small
      - >-
        depgen train ../presets/zh-graphs-teacher.cfg ../../corpus/zh_news-train.conll
        --dev ../../corpus/zh_news-dev.conll --lang zh --gold-tags
        --output ../../training/zh-news-teacher
      - >-
        depgen adapt ../../training/zh-news-small --train ../../corpus/zh_news-train.conll
        --dev ../../corpus/zh_news-dev.conll --raw ${vars.zh_raw} --one-per-line
        --teacher ../../training/zh-news-teacher --words 150000
        --output ../../training/zh-news-taught
      - >-
        python ../../tools/compare_models.py ../../training/zh-news-small
        ../../training/zh-news-taught ${vars.semeval}/validation/text.valid.conll --gold-tags
        --output results/zh-news-taught.json
    deps:
      - ../../corpus/zh_news-train.conll
      - ../../corpus/zh_news-dev.conll
      - ../../tools/compare_models.py
      - ../../configs/former/semantic.cfg
      - ../../configs/former/semantic-transformer.cfg
    outputs:
      - ../../training/zh-news-small
      - ../../training/zh-news-teacher
      - ../../training/zh-news-taught

  - name: teach-text
    help: Adapt a small Chinese semantic parser from textbooks to news, with a transformer as its teacher
    script:
      - python ../../tools/fetch_data.py raw/zh
      - >-
        depgen train narrow.cfg ../../corpus/zh_text-train.conll
        --dev ../../corpus/zh_text-dev.conll --lang zh --gold-tags --training.max_epochs 60
        --output ../../training/zh-text-small
      - >-
        depgen train ../presets/zh-graphs-teacher.cfg ../../corpus/zh_text-train.conll
        --dev ../../corpus/zh_text-dev.conll --lang zh --gold-tags
        --output ../../training/zh-text-teacher
      - >-
        depgen adapt ../../training/zh-text-small --train ../../corpus/zh_text-train.conll
        --dev ../../corpus/zh_text-dev.conll --raw ${vars.zh_raw} --one-per-line
        --teacher ../../training/zh-text-teacher --words 150000
        --output ../../training/zh-text-taught
      - >-
        python ../../tools/compare_models.py ../../training/zh-text-small
        ../../training/zh-text-taught ${vars.semeval}/validation/news.valid.conll --gold-tags
        --output results/zh-text-taught.json
    deps:
      - ../../corpus/zh_text-train.conll
      - ../../corpus/zh_text-dev.conll
      - ../../tools/compare_models.py
      - ../../configs/former/semantic.cfg
      - ../../configs/former/semantic-transformer.cfg
    outputs:
      - ../../training/zh-text-small
      - ../../training/zh-text-teacher
      - ../../training/zh-text-taught

  - name: adapt-deep
    help: Adapt a small parser of French deep graphs, and score it on medical and parliamentary sentences
    script:
      - python ../../tools/fetch_data.py fr_deep_sequoia raw/fr
      - python ../../tools/make_splits.py french-deep ../../assets ../../corpus
      - >-
        depgen train narrow.cfg ../../corpus/deep_source-train.conllu
        --dev ../../corpus/deep_source-dev.conllu --lang fr --training.max_epochs 60
        --output ../../training/deep-source
      - >-
        depgen adapt ../../training/deep-source --train ../../corpus/deep_source-train.conllu
        --dev ../../corpus/deep_source-dev.conllu --raw ${vars.fr_raw} --one-per-line --words 500000
        --output ../../training/deep-adapted
      - >-
        python ../../tools/compare_models.py ../../training/deep-source ../../training/deep-adapted
        ../../corpus/deep_medical-test.conllu ../../corpus/deep_parliament-test.conllu
        --output results/deep-adapted.json
    deps:
      - ../../tools/make_splits.py
      - ../../tools/compare_models.py
      - ../../configs/former/semantic.cfg
    outputs: [../../training/deep-source, ../../training/deep-adapted]

  - name: adapt-treebank
    help: The same recipe for a parser of all of Sequoia's training file
    script:
      - python ../../tools/fetch_data.py fr_sequoia raw/fr
      - >-
        depgen adapt ../../training/fr-biaffine --train ${vars.fr}-train.conllu
        --dev ${vars.fr}-dev.conllu --raw ${vars.fr_raw} --one-per-line
        --output ../../training/fr-sequoia-adapted
      - >-
        python ../../tools/compare_models.py ../../training/fr-biaffine
        ../../training/fr-sequoia-adapted ${vars.fr}-test.conllu
        --output results/fr-sequoia-adapted.json
    deps: [../../training/fr-biaffine, ../../tools/compare_models.py]
    outputs: [../../training/fr-sequoia-adapted]

  - name: fine-tuning
    help: What fine-tuning `fr` on a hundred sentences learns and forgets
    script:
      - python ../../tools/fetch_data.py fr_parisstories fr_gsd raw_open/fr/wikipedia
      - >-
        python fine_tuning_trial.py ../../assets/fr_parisstories/fr_parisstories-ud-dev.conllu
        ../../assets/fr_parisstories/fr_parisstories-ud-test.conllu
        ../../assets/fr_gsd/fr_gsd-ud-test.conllu ../../assets/raw_open/fr/wikipedia_vikidia.txt.xz
        results/fine-tuning.json
    deps: [spacy_depgen/pipelines/fr, fine_tuning_trial.py]
    outputs: [results/fine-tuning.json]

  - name: raw-french
    help: Adapt a parser of Sequoia's source domain with medical text and no treebank
    script:
      - python ../../tools/fetch_data.py fr_sequoia fr_lefff raw/fr_medical
      - python ../../tools/make_splits.py french-domains ../../assets ../../corpus
      - >-
        depgen train source.cfg ../../corpus/fr_source-train.conllu
        --dev ../../corpus/fr_source-dev.conllu --lang fr --output ../../training/fr-source-small
      - >-
        depgen train transformer ../../corpus/fr_source-train.conllu
        --dev ../../corpus/fr_source-dev.conllu --lang fr --dictionary ${vars.lefff}
        --training.max_epochs 40 --training.dropout 0.3 --output ../../training/fr-source-trf
      - >-
        python without_treebank.py raw-french ../../training/fr-source-small
        ../../training/fr-source-trf ../../assets/raw/fr_medical.txt.xz
        --trees ../../corpus/fr_medical-test.conllu ../../corpus/fr_source-dev.conllu
    deps: [source.cfg, without_treebank.py]
    outputs: [results/raw-french.md]

  - name: raw-leaflets
    help: Adapt `fr` to leaflets with no treebank, and score its agreement with `fr-trf`
    script:
      - python ../../tools/fetch_data.py fr_sequoia fr_parisstories raw/fr_medical raw_open/fr/wikipedia
      - >-
        python without_treebank.py raw-leaflets fr fr-trf ../../assets/raw/fr_medical.txt.xz
        --rehearse ../../assets/raw_open/fr/wikipedia_vikidia.txt.xz --agreement
        --words ${vars.leaflet_words}
        --trees ${vars.fr}-test.conllu ../../assets/fr_parisstories/fr_parisstories-ud-test.conllu
    deps: [without_treebank.py]
    outputs: [results/raw-leaflets.md]

  - name: raw-chinese
    help: Adapt `zh` to stories with no treebank, and score its roles on textbooks and news
    script:
      - >-
        python ../../tools/fetch_data.py raw/zh_narrative zh_gsdsimp zh_semeval16/validation
        raw_open/zh/wikipedia
      - >-
        python without_treebank.py raw-chinese zh zh-trf ../../assets/raw/zh_narrative.txt.xz
        --rehearse ../../assets/raw_open/zh/wikipedia.txt.xz --trees ${vars.gsdsimp}-test.conllu
        --roles ${vars.semeval}/validation/text.valid.conll ${vars.semeval}/validation/news.valid.conll
    deps: [without_treebank.py]
    outputs: [results/raw-chinese.md]
