title: spacy-depgen
description: >-
  Trains and scores every preset, and reproduces the papers' experiments. Data is downloaded, or
  copied from the folder that DEPGEN_DATA names. docs/experiments.md says more.

vars:
  fr: assets/fr_sequoia/fr_sequoia-ud
  zh: assets/zh_gsd/zh-ud
  en: assets/en_ewt/en_ewt-ud
  semeval: assets/zh_semeval16
  fr_raw: assets/raw/fr_general.txt.xz assets/raw/fr_medical.txt.xz
  zh_raw: assets/raw/zh_general.txt.xz assets/raw/zh_narrative.txt.xz
  graph_preset: semantic

directories: [assets, corpus, training, metrics, packages]

workflows:
  french: [data-fr, train-fr, evaluate-fr, package-fr]
  chinese: [data-zh, train-zh, evaluate-zh, package-zh]
  linear: [fast, arc-eager, arc-standard, graph1, graph2, graph3, graph4, fast-zh, fast-en]
  adapt-french: [source-biaffine, adapt-domains]
  adapt-ablation: [source-biaffine, adapt-parts]
  adapt-chinese: [data-graphs, adapt-graphs]
  adapt-sequoia: [data-fr, train-fr, adapt-treebank]
  benchmark: [fast, arc-eager, arc-standard, graph1, graph2, graph3, graph4, train-fr, adapt-treebank, stackptr, udpipe, speed]
  graphs: [data-graphs, semantic, two-list, swap]
  swap-ablation: [data-graphs, data-zh, train-zh, swap-tables]
  probabilistic-features: [source-parser, thesaurus, probabilistic-tables]
  transformed-features: [source-parser, transformed-fr, fast-zh, transformed-zh]

commands:
  - name: data-fr
    help: Fetch the French treebank
    script:
      - python scripts/fetch_data.py fr_sequoia

  - name: train-fr
    help: Train the biaffine preset on French
    script:
      - depgen train biaffine ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --lang fr --output training/fr-biaffine

  - name: evaluate-fr
    help: Score it on the test set, from gold words and from raw text
    script:
      - depgen parse training/fr-biaffine ${vars.fr}-test.conllu --output metrics/fr-biaffine.conllu
      - depgen evaluate ${vars.fr}-test.conllu metrics/fr-biaffine.conllu
      - python scripts/treebank_text.py ${vars.fr}-test.conllu fr corpus/fr-test.txt
      - depgen parse training/fr-biaffine corpus/fr-test.txt --output metrics/fr-biaffine-raw.conllu
      - depgen evaluate ${vars.fr}-test.conllu metrics/fr-biaffine-raw.conllu

  - name: package-fr
    help: Make it an installable package
    script:
      - python -m spacy package training/fr-biaffine packages --name depgen_sequoia --force --build sdist

  - name: data-zh
    help: Fetch the Chinese treebank
    script:
      - python scripts/fetch_data.py zh_gsd

  - name: train-zh
    help: Train the biaffine preset on Chinese
    script:
      - depgen train biaffine ${vars.zh}-train.conllu --dev ${vars.zh}-dev.conllu --lang zh --output training/zh-biaffine

  - name: evaluate-zh
    help: Score it on the test set, from gold words and from raw text
    script:
      - depgen parse training/zh-biaffine ${vars.zh}-test.conllu --output metrics/zh-biaffine.conllu
      - depgen evaluate ${vars.zh}-test.conllu metrics/zh-biaffine.conllu
      - python scripts/treebank_text.py ${vars.zh}-test.conllu zh corpus/zh-test.txt
      - depgen parse training/zh-biaffine corpus/zh-test.txt --output metrics/zh-biaffine-raw.conllu
      - depgen evaluate ${vars.zh}-test.conllu metrics/zh-biaffine-raw.conllu

  - name: package-zh
    help: Make it an installable package
    script:
      - python -m spacy package training/zh-biaffine packages --name depgen_gsd --force --build sdist

  - name: ship
    help: Rebuild the French pipeline that ships in the package
    script:
      - python scripts/fetch_data.py fr_sequoia
      - depgen train biaffine ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --lang fr --output training/fr-shipped --components.parser.crop 0.3 --training.dropout 0.2 --training.max_steps 12000 --training.max_epochs 150 --components.parser.model.tok2vec.embed.width 64 --components.parser.model.tok2vec.encode.width 128 --components.parser.model.encoder.width 128 --components.parser.model.arc_width 64 --components.parser.model.label_width 32
      - python scripts/ship.py training/fr-shipped
      - depgen parse fr ${vars.fr}-test.conllu --output metrics/fr-shipped.conllu
      - depgen evaluate ${vars.fr}-test.conllu metrics/fr-shipped.conllu
      - python scripts/treebank_text.py ${vars.fr}-test.conllu fr corpus/fr-test.txt
      - depgen parse fr corpus/fr-test.txt --output metrics/fr-shipped-raw.conllu
      - depgen evaluate ${vars.fr}-test.conllu metrics/fr-shipped-raw.conllu

  - name: vectors
    help: The French biaffine preset with the vectors of fr_core_news_md
    script:
      - python scripts/fetch_data.py fr_sequoia
      - depgen train biaffine ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --lang fr --output training/fr-vectors --vectors fr_core_news_md
      - depgen parse training/fr-vectors ${vars.fr}-test.conllu --output metrics/fr-vectors.conllu
      - depgen evaluate ${vars.fr}-test.conllu metrics/fr-vectors.conllu

  - name: fast
    help: Train and score the fast preset on French, from words and from gold tags
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/train_and_score.py fast ${vars.fr} fr
      - python scripts/train_and_score.py fast ${vars.fr} fr --gold-tags

  - name: arc-eager
    help: Train and score the arc-eager preset on French, from words and from gold tags
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/train_and_score.py arc-eager ${vars.fr} fr
      - python scripts/train_and_score.py arc-eager ${vars.fr} fr --gold-tags

  - name: arc-standard
    help: Train and score the arc-standard preset on French, from words and from gold tags
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/train_and_score.py arc-standard ${vars.fr} fr
      - python scripts/train_and_score.py arc-standard ${vars.fr} fr --gold-tags

  - name: graph1
    help: Train and score the graph1 preset on French, from words and from gold tags
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/train_and_score.py graph1 ${vars.fr} fr
      - python scripts/train_and_score.py graph1 ${vars.fr} fr --gold-tags

  - name: graph2
    help: Train and score the graph2 preset on French, from words and from gold tags
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/train_and_score.py graph2 ${vars.fr} fr
      - python scripts/train_and_score.py graph2 ${vars.fr} fr --gold-tags

  - name: graph3
    help: Train and score the graph3 preset on French, from words and from gold tags
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/train_and_score.py graph3 ${vars.fr} fr
      - python scripts/train_and_score.py graph3 ${vars.fr} fr --gold-tags

  - name: graph4
    help: Train and score the graph4 preset on French, from words and from gold tags
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/train_and_score.py graph4 ${vars.fr} fr
      - python scripts/train_and_score.py graph4 ${vars.fr} fr --gold-tags

  - name: stackptr
    help: Train and score the stackptr preset on French
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/train_and_score.py stackptr ${vars.fr} fr

  - name: presets-zh
    help: Train and score the other tree presets on Chinese
    script:
      - python scripts/fetch_data.py zh_gsd
      - python scripts/train_and_score.py arc-eager ${vars.zh} zh
      - python scripts/train_and_score.py arc-standard ${vars.zh} zh
      - python scripts/train_and_score.py graph1 ${vars.zh} zh
      - python scripts/train_and_score.py graph2 ${vars.zh} zh
      - python scripts/train_and_score.py graph3 ${vars.zh} zh
      - python scripts/train_and_score.py graph4 ${vars.zh} zh
      - python scripts/train_and_score.py stackptr ${vars.zh} zh

  - name: fast-zh
    help: Train and score the fast preset on Chinese
    script:
      - python scripts/fetch_data.py zh_gsd
      - python scripts/train_and_score.py fast ${vars.zh} zh

  - name: fast-en
    help: Train and score the fast preset on English
    script:
      - python scripts/fetch_data.py en_ewt
      - python scripts/train_and_score.py fast ${vars.en} en

  - name: semantic-en
    help: Train and score the semantic preset on enhanced English UD
    script:
      - python scripts/fetch_data.py en_ewt
      - python scripts/train_and_score.py semantic ${vars.en} en

  - name: data-graphs
    help: Fetch the SemEval-2016 files and make the small setting
    script:
      - python scripts/fetch_data.py zh_semeval16/test zh_semeval16/validation
      - python scripts/make_splits.py chinese-graphs assets corpus

  - name: semantic
    help: Train and score the semantic preset on the Chinese graphs
    script:
      - depgen train semantic corpus/zh_graphs-train.conll --dev corpus/zh_graphs-dev.conll --lang zh --gold-tags --output training/zh-semantic
      - depgen parse training/zh-semantic ${vars.semeval}/validation/news.valid.conll --output metrics/zh-semantic-news.conll --gold-tags
      - depgen evaluate ${vars.semeval}/validation/news.valid.conll metrics/zh-semantic-news.conll
      - depgen parse training/zh-semantic ${vars.semeval}/validation/text.valid.conll --output metrics/zh-semantic-text.conll --gold-tags
      - depgen evaluate ${vars.semeval}/validation/text.valid.conll metrics/zh-semantic-text.conll

  - name: two-list
    help: Train and score the two-list preset on the Chinese graphs
    script:
      - depgen train two-list corpus/zh_graphs-train.conll --dev corpus/zh_graphs-dev.conll --lang zh --gold-tags --output training/zh-two-list
      - depgen parse training/zh-two-list ${vars.semeval}/validation/news.valid.conll --output metrics/zh-two-list-news.conll --gold-tags
      - depgen evaluate ${vars.semeval}/validation/news.valid.conll metrics/zh-two-list-news.conll
      - depgen parse training/zh-two-list ${vars.semeval}/validation/text.valid.conll --output metrics/zh-two-list-text.conll --gold-tags
      - depgen evaluate ${vars.semeval}/validation/text.valid.conll metrics/zh-two-list-text.conll

  - name: swap
    help: Train and score the swap preset on the Chinese graphs
    script:
      - depgen train swap corpus/zh_graphs-train.conll --dev corpus/zh_graphs-dev.conll --lang zh --gold-tags --output training/zh-swap
      - depgen parse training/zh-swap ${vars.semeval}/validation/news.valid.conll --output metrics/zh-swap-news.conll --gold-tags
      - depgen evaluate ${vars.semeval}/validation/news.valid.conll metrics/zh-swap-news.conll
      - depgen parse training/zh-swap ${vars.semeval}/validation/text.valid.conll --output metrics/zh-swap-text.conll --gold-tags
      - depgen evaluate ${vars.semeval}/validation/text.valid.conll metrics/zh-swap-text.conll

  - name: official-graphs
    help: Train vars.graph_preset on the task's own training files, and score it on its test files
    script:
      - python scripts/fetch_data.py zh_semeval16
      - depgen train ${vars.graph_preset} ${vars.semeval}/train/news.train.conll ${vars.semeval}/train/text.train.conll --dev ${vars.semeval}/validation/news.valid.conll --dev ${vars.semeval}/validation/text.valid.conll --lang zh --gold-tags --output training/zh-official
      - depgen parse training/zh-official ${vars.semeval}/test/news.test.conll --gold-tags --output metrics/zh-official-news.conll
      - depgen evaluate ${vars.semeval}/test/news.test.conll metrics/zh-official-news.conll
      - depgen parse training/zh-official ${vars.semeval}/test/text.test.conll --gold-tags --output metrics/zh-official-text.conll
      - depgen evaluate ${vars.semeval}/test/text.test.conll metrics/zh-official-text.conll

  - name: swap-tables
    help: The ablation of Artsymenia et al.
    script:
      - python scripts/swap_ablation.py corpus/zh_graphs-train.conll corpus/zh_graphs-dev.conll ${vars.semeval}/validation training/zh-biaffine metrics/swap-ablation.md

  - name: source-parser
    help: Split Sequoia by domain, and train the fast preset on the source domain
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python scripts/make_splits.py french-domains assets corpus
      - depgen train fast corpus/fr_source-train.conllu --dev corpus/fr_source-dev.conllu --lang fr --output training/fr-source

  - name: thesaurus
    help: A thesaurus from all the French text
    script:
      - python scripts/fetch_data.py raw/fr
      - depgen lexicon thesaurus training/fr-source ${vars.fr_raw} --one-per-line --output training/fr-thesaurus.lex

  - name: probabilistic-tables
    help: Tables 2-4 of Henestroza Anguiano and Candito
    script:
      - python scripts/fetch_data.py wordnet
      - python scripts/probabilistic_features.py corpus training/fr-thesaurus.lex assets/wordnet metrics/probabilistic-features.md

  - name: transformed-fr
    help: Table 3 of Wu et al. and its plots, on French
    script:
      - python scripts/fetch_data.py raw/fr
      - python scripts/transformed_features.py ${vars.fr} training/fr-source 0.3 metrics/transformed-fr ${vars.fr_raw}

  - name: transformed-zh
    help: Table 3 of Wu et al. and its plots, on Chinese
    script:
      - python scripts/fetch_data.py raw/zh
      - python scripts/transformed_features.py ${vars.zh} training/zh-fast 1 metrics/transformed-zh ${vars.zh_raw}

  - name: source-biaffine
    help: Split Sequoia by domain, and train the biaffine preset on the source domain
    script:
      - python scripts/fetch_data.py fr_sequoia raw/fr
      - python scripts/make_splits.py french-domains assets corpus
      - depgen train biaffine corpus/fr_source-train.conllu --dev corpus/fr_source-dev.conllu --lang fr --output training/fr-source-biaffine
    outputs: [training/fr-source-biaffine]

  - name: adapt-domains
    help: Adapt it to the French raw text, and score it on medical and parliamentary sentences
    script:
      - depgen adapt training/fr-source-biaffine --train corpus/fr_source-train.conllu --dev corpus/fr_source-dev.conllu --raw ${vars.fr_raw} --one-per-line --work training/fr-stages --output training/fr-adapted
      - python scripts/compare_models.py training/fr-source-biaffine training/fr-adapted corpus/fr_medical-test.conllu corpus/fr_parliament-test.conllu

  - name: adapt-parts
    help: What each candidate part of the recipe is worth on medical dev
    script:
      - python scripts/adaptation_ablation.py training/fr-source-biaffine corpus/fr_source-train.conllu corpus/fr_source-dev.conllu corpus/fr_medical-dev.conllu training/fr-stages metrics/adaptation-ablation.md ${vars.fr_raw}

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

  - name: adapt-treebank
    help: The same recipe for a parser of all of Sequoia's training file
    script:
      - python scripts/fetch_data.py fr_sequoia raw/fr
      - depgen adapt training/fr-biaffine --train ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --raw ${vars.fr_raw} --one-per-line --output training/fr-sequoia-adapted
      - python scripts/compare_models.py training/fr-biaffine training/fr-sequoia-adapted ${vars.fr}-test.conllu

  - name: udpipe
    help: Train UDPipe 1 on French, for the benchmark
    script:
      - python scripts/fetch_data.py fr_sequoia
      - python benchmarks/train_udpipe.py ${vars.fr}-train.conllu ${vars.fr}-dev.conllu training/fr.udpipe

  - name: speed
    help: Time the French presets beside fr_core_news_sm and UDPipe 1
    script:
      - python scripts/fetch_data.py fr_sequoia raw/fr_general
      - python benchmarks/speed.py assets/raw/fr_general.txt.xz fr training/fr-biaffine training/fr-sequoia-adapted training/fr-stackptr training/fr-fast training/fr-arc-eager training/fr-arc-standard training/fr-graph1 training/fr-graph2 training/fr-graph3 training/fr-graph4 training/fr.udpipe --gold ${vars.fr}-test.conllu --plot metrics/speed.svg

  - name: speed-graphs
    help: Time the Chinese graph presets beside fr_core_news_sm
    script:
      - python scripts/fetch_data.py raw/fr_general raw/zh_general
      - python benchmarks/speed.py assets/raw/zh_general.txt.xz training/zh-semantic training/zh-swap --peer-text assets/raw/fr_general.txt.xz

  - name: rounding
    help: What 8-bit weights cost the shipped pipeline and the semantic preset
    script:
      - python scripts/compare_rounding.py fr ${vars.fr}-test.conllu
      - python scripts/compare_rounding.py training/zh-semantic ${vars.semeval}/validation/news.valid.conll ${vars.semeval}/validation/text.valid.conll --gold-tags

  - name: limits
    help: Time and memory on very long input
    script:
      - python scripts/fetch_data.py raw/fr_general
      - python benchmarks/limits.py assets/raw/fr_general.txt.xz fr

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
  - dest: assets/zh_gsd/zh-ud-train.conllu
    checksum: "84535789653fcf77cdfde8deb84346b2"
    description: UD Chinese GSD 1.3, which `fetch_data.py` downloads and turns into simplified script
    extra: true
  - dest: assets/zh_gsd/zh-ud-dev.conllu
    checksum: "eb0f16878f26904356438b9f501120da"
    description: UD Chinese GSD 1.3, which `fetch_data.py` downloads and turns into simplified script
    extra: true
  - dest: assets/zh_gsd/zh-ud-test.conllu
    checksum: "af7ac1f9c5c958a15b8ef9f77ef1fb0f"
    description: UD Chinese GSD 1.3, which `fetch_data.py` downloads and turns into simplified script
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
    description: raw text, a sentence per line; see docs/experiments.md
    extra: true
  - dest: assets/raw/fr_medical.txt.xz
    description: raw text, a sentence per line; see docs/experiments.md
    extra: true
  - dest: assets/raw/zh_general.txt.xz
    description: raw text, a sentence per line; see docs/experiments.md
    extra: true
  - dest: assets/raw/zh_narrative.txt.xz
    description: raw text, a sentence per line; see docs/experiments.md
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
