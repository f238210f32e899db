title: spacy-depgen
description: >-
  Trains and scores a preset, and leads to the projects in pipelines/, experiments/ and
  benchmarks/. Each command fetches the data that it needs, as docs/data.md says.

vars:
  graph_preset: semantic
  fr: assets/fr_sequoia/fr_sequoia-ud
  zh: assets/zh_gsd/zh-ud
  preset: biaffine
  treebank: assets/fr_sequoia/fr_sequoia-ud
  lang: fr
  en: assets/en_ewt/en_ewt-ud
  gsdsimp: assets/zh_gsdsimp/zh_gsdsimp-ud
  lefff: assets/fr_lefff/lefff-3.4.mlex
  semeval: assets/zh_semeval16
  semeval_dev: ${vars.semeval}/validation/news.valid.conll ${vars.semeval}/validation/text.valid.conll
  fr_raw: assets/raw/fr_general.txt.xz assets/raw/fr_medical.txt.xz
  zh_raw: assets/raw/zh_general.txt.xz assets/raw/zh_narrative.txt.xz
  fr_open: >-
    assets/fr_sequoia/fr_sequoia-ud-train.conllu assets/fr_gsd/fr_gsd-ud-dev.conllu
    assets/fr_gsd/fr_gsd-ud-train-questions.conllu
    assets/fr_parisstories/fr_parisstories-ud-train.conllu
    assets/fr_rhapsodie/fr_rhapsodie-ud-train.conllu
  fr_open_raw: >-
    assets/raw_open/fr/wikipedia_vikidia.txt.xz assets/raw_open/fr/assemblee.txt.xz
    assets/raw_open/fr/tatoeba.txt.xz assets/raw_open/fr/novels.txt.xz
    assets/raw_open/fr/theatre.txt.xz assets/raw_open/fr/wikisource.txt.xz
  # Each other project's folder, and the variables above that it is given
  to_benchmarks: benchmarks --vars.fr ${vars.fr} --vars.semeval_dev ${vars.semeval_dev}
  to_adaptation: >-
    experiments/adaptation --vars.fr ${vars.fr} --vars.semeval ${vars.semeval}
    --vars.fr_raw ${vars.fr_raw} --vars.zh_raw ${vars.zh_raw} --vars.lefff ${vars.lefff}
    --vars.gsdsimp ${vars.gsdsimp}
  to_lecture: experiments/lecture --vars.fr ${vars.fr}
  to_lexicons: experiments/lexicons --vars.fr_raw ${vars.fr_raw}
  to_presets: >-
    experiments/presets --vars.fr ${vars.fr} --vars.zh ${vars.zh} --vars.en ${vars.en}
    --vars.semeval ${vars.semeval} --vars.graph_preset ${vars.graph_preset}
    --vars.semeval_dev ${vars.semeval_dev}
  to_probabilistic_features: >-
    experiments/probabilistic-features --vars.fr_raw ${vars.fr_raw} --vars.lefff ${vars.lefff}
  to_swap_parser: >-
    experiments/swap-parser --vars.semeval ${vars.semeval} --vars.semeval_dev ${vars.semeval_dev}
  to_transformed_features: >-
    experiments/transformed-features --vars.fr ${vars.fr} --vars.fr_raw ${vars.fr_raw}
    --vars.zh_raw ${vars.zh_raw} --vars.gsdsimp ${vars.gsdsimp}
  to_en_trf: pipelines/en-trf
  to_fr_trf: pipelines/fr-trf --vars.lefff ${vars.lefff}
  to_zh_trf: pipelines/zh-trf --vars.gsdsimp ${vars.gsdsimp}
  to_en: pipelines/en
  to_fr: >-
    pipelines/fr --vars.lefff ${vars.lefff} --vars.treebanks ${vars.fr_open}
    --vars.raw ${vars.fr_open_raw}
  to_fr_deep: pipelines/fr-deep
  to_zh: pipelines/zh --vars.gsdsimp ${vars.gsdsimp}

workflows:
  french: [data-fr, train-fr, evaluate-fr, package-fr]
  chinese: [data-zh, train-zh, evaluate-zh, package-zh]
  adapt-from-raw: [raw-french, raw-leaflets, raw-chinese]
  pipeline-fr: [fr-ship]
  pipeline-fr-deep: [fr-deep-ship]
  pipeline-en: [en-ship]
  pipeline-zh: [zh-ship]
  pipeline-sequoia: [sequoia-teacher, sequoia-student]
  pipeline-zh-graphs: [data-graphs, zh-graphs-teacher, zh-graphs-student]
  linear: [fast, arc-eager, arc-standard, graph1, graph2, graph3, graph4, fast-zh, fast-en]
  adapt-french: [source-biaffine, adapt-domains]
  adapt-ablation: [source-biaffine, adapt-parts]
  adapt-chinese: [data-graphs, adapt-graphs]
  teach-french: [source-biaffine, teach-domains]
  teach-chinese: [data-graphs, teach-news, teach-text]
  adapt-sequoia: [data-fr, train-fr, adapt-treebank]
  benchmark: [fast, arc-eager, arc-standard, graph1, graph2, graph3, graph4, train-fr,
    adapt-treebank, stackptr, udpipe, speed, speed-presets]
  graphs: [data-graphs, semantic, two-list, swap]
  swap-ablation: [data-graphs, data-zh, train-zh, swap-tables]
  probabilistic-features: [thesaurus, probabilistic-tables]
  transformed-features: [transformed-fr, transformed-zh]
  comparison: [fast, spacy-parser, sequoia-teacher, speed, speed-peers, figures]
  form-classes: [source-parser, classes, other-lexicons]

commands:
  - name: preset
    help: Train and score a preset, as in `spacy project run preset . --vars.preset linear`
    script:
      - python tools/train_and_score.py ${vars.preset} ${vars.treebank} ${vars.lang}
    deps: [tools/train_and_score.py]
    outputs: ["training/${vars.lang}-${vars.preset}", "experiments/presets/results/${vars.lang}-${vars.preset}.json"]

  - name: data-fr
    help: Fetch the French treebank
    script:
      - python tools/fetch_data.py fr_sequoia
    deps: [tools/fetch_data.py]
    outputs: ["${vars.fr}-train.conllu", "${vars.fr}-dev.conllu", "${vars.fr}-test.conllu"]

  - name: train-fr
    help: Train the biaffine preset on French
    script:
      - >-
        depgen train biaffine ${vars.fr}-train.conllu --dev ${vars.fr}-dev.conllu --lang fr
        --output training/fr-biaffine
    deps: ["${vars.fr}-train.conllu", "${vars.fr}-dev.conllu", configs/biaffine.cfg]
    outputs: [training/fr-biaffine]

  - name: evaluate-fr
    help: Score it on the test set, from gold words and from raw text
    script:
      - >-
        python tools/score.py metrics/fr-biaffine.json training/fr-biaffine ${vars.fr}-test.conllu
        --raw
    deps: [training/fr-biaffine, tools/score.py]
    outputs: [metrics/fr-biaffine.json]

  - name: package-fr
    help: Make it an installable package
    script:
      - >-
        python -m spacy package training/fr-biaffine packages --name depgen_sequoia --force
        --build sdist
    deps: [training/fr-biaffine]
    outputs: [packages/fr_depgen_sequoia-0.0.0]

  - name: data-zh
    help: Fetch the Chinese treebank
    script:
      - python tools/fetch_data.py zh_gsd
    deps: [tools/fetch_data.py]
    outputs: ["${vars.zh}-train.conllu", "${vars.zh}-dev.conllu", "${vars.zh}-test.conllu"]

  - name: train-zh
    help: Train the biaffine preset on Chinese
    script:
      - >-
        depgen train biaffine ${vars.zh}-train.conllu --dev ${vars.zh}-dev.conllu --lang zh
        --output training/zh-biaffine
    deps: ["${vars.zh}-train.conllu", "${vars.zh}-dev.conllu", configs/biaffine.cfg]
    outputs: [training/zh-biaffine]

  - name: evaluate-zh
    help: Score it on the test set, from gold words and from raw text
    script:
      - >-
        python tools/score.py metrics/zh-biaffine.json training/zh-biaffine ${vars.zh}-test.conllu
        --raw
    deps: [training/zh-biaffine, tools/score.py]
    outputs: [metrics/zh-biaffine.json]

  - name: package-zh
    help: Make it an installable package
    script:
      - >-
        python -m spacy package training/zh-biaffine packages --name depgen_gsd --force
        --build sdist
    deps: [training/zh-biaffine]
    outputs: [packages/zh_depgen_gsd-0.0.0]

  - name: figures
    help: Write the measured figures into the docs
    script:
      - python tools/update_figures.py

  # benchmarks/project.yml
  - {name: udpipe, script: ["python tools/run_in.py udpipe ${vars.to_benchmarks}"]}
  - {name: speed, script: ["python tools/run_in.py speed ${vars.to_benchmarks}"]}
  - {name: speed-teachers, script: ["python tools/run_in.py speed-teachers ${vars.to_benchmarks}"]}
  - {name: speed-presets, script: ["python tools/run_in.py speed-presets ${vars.to_benchmarks}"]}
  - {name: speed-graphs, script: ["python tools/run_in.py speed-graphs ${vars.to_benchmarks}"]}
  - {name: speed-peers, script: ["python tools/run_in.py speed-peers ${vars.to_benchmarks}"]}
  - {name: speed-encoder, script: ["python tools/run_in.py speed-encoder ${vars.to_benchmarks}"]}
  - {name: speed-kernels, script: ["python tools/run_in.py speed-kernels ${vars.to_benchmarks}"]}
  - {name: rounding, script: ["python tools/run_in.py rounding ${vars.to_benchmarks}"]}
  - {name: limits, script: ["python tools/run_in.py limits ${vars.to_benchmarks}"]}

  # experiments/adaptation/project.yml
  - {name: source-biaffine, script: ["python tools/run_in.py source-biaffine ${vars.to_adaptation}"]}
  - {name: adapt-domains, script: ["python tools/run_in.py adapt-domains ${vars.to_adaptation}"]}
  - {name: adapt-parts, script: ["python tools/run_in.py adapt-parts ${vars.to_adaptation}"]}
  - {name: adapt-graphs, script: ["python tools/run_in.py adapt-graphs ${vars.to_adaptation}"]}
  - {name: teach-domains, script: ["python tools/run_in.py teach-domains ${vars.to_adaptation}"]}
  - {name: teach-news, script: ["python tools/run_in.py teach-news ${vars.to_adaptation}"]}
  - {name: teach-text, script: ["python tools/run_in.py teach-text ${vars.to_adaptation}"]}
  - {name: adapt-deep, script: ["python tools/run_in.py adapt-deep ${vars.to_adaptation}"]}
  - {name: adapt-treebank, script: ["python tools/run_in.py adapt-treebank ${vars.to_adaptation}"]}
  - {name: fine-tuning, script: ["python tools/run_in.py fine-tuning ${vars.to_adaptation}"]}
  - {name: raw-french, script: ["python tools/run_in.py raw-french ${vars.to_adaptation}"]}
  - {name: raw-leaflets, script: ["python tools/run_in.py raw-leaflets ${vars.to_adaptation}"]}
  - {name: raw-chinese, script: ["python tools/run_in.py raw-chinese ${vars.to_adaptation}"]}

  # experiments/lecture/project.yml
  - {name: lecture, script: ["python tools/run_in.py lecture ${vars.to_lecture}"]}

  # experiments/lexicons/project.yml
  - {name: source-parser, script: ["python tools/run_in.py source-parser ${vars.to_lexicons}"]}
  - {name: classes, script: ["python tools/run_in.py classes ${vars.to_lexicons}"]}
  - {name: other-lexicons, script: ["python tools/run_in.py other-lexicons ${vars.to_lexicons}"]}

  # experiments/presets/project.yml
  - {name: fast, script: ["python tools/run_in.py fast ${vars.to_presets}"]}
  - {name: arc-eager, script: ["python tools/run_in.py arc-eager ${vars.to_presets}"]}
  - {name: arc-standard, script: ["python tools/run_in.py arc-standard ${vars.to_presets}"]}
  - {name: graph1, script: ["python tools/run_in.py graph1 ${vars.to_presets}"]}
  - {name: graph2, script: ["python tools/run_in.py graph2 ${vars.to_presets}"]}
  - {name: graph3, script: ["python tools/run_in.py graph3 ${vars.to_presets}"]}
  - {name: graph4, script: ["python tools/run_in.py graph4 ${vars.to_presets}"]}
  - {name: stackptr, script: ["python tools/run_in.py stackptr ${vars.to_presets}"]}
  - {name: presets-zh, script: ["python tools/run_in.py presets-zh ${vars.to_presets}"]}
  - {name: fast-zh, script: ["python tools/run_in.py fast-zh ${vars.to_presets}"]}
  - {name: fast-en, script: ["python tools/run_in.py fast-en ${vars.to_presets}"]}
  - {name: semantic-en, script: ["python tools/run_in.py semantic-en ${vars.to_presets}"]}
  - {name: vectors, script: ["python tools/run_in.py vectors ${vars.to_presets}"]}
  - {name: data-graphs, script: ["python tools/run_in.py data-graphs ${vars.to_presets}"]}
  - {name: semantic, script: ["python tools/run_in.py semantic ${vars.to_presets}"]}
  - {name: two-list, script: ["python tools/run_in.py two-list ${vars.to_presets}"]}
  - {name: swap, script: ["python tools/run_in.py swap ${vars.to_presets}"]}
  - {name: official-graphs, script: ["python tools/run_in.py official-graphs ${vars.to_presets}"]}
  - {name: spacy-parser, script: ["python tools/run_in.py spacy-parser ${vars.to_presets}"]}
  - {name: sequoia-teacher, script: ["python tools/run_in.py sequoia-teacher ${vars.to_presets}"]}
  - {name: sequoia-student, script: ["python tools/run_in.py sequoia-student ${vars.to_presets}"]}
  - {name: zh-graphs-teacher, script: ["python tools/run_in.py zh-graphs-teacher ${vars.to_presets}"]}
  - {name: zh-graphs-student, script: ["python tools/run_in.py zh-graphs-student ${vars.to_presets}"]}

  # experiments/probabilistic-features/project.yml
  - {name: thesaurus, script: ["python tools/run_in.py thesaurus ${vars.to_probabilistic_features}"]}
  - {name: probabilistic-tables, script: ["python tools/run_in.py probabilistic-tables ${vars.to_probabilistic_features}"]}

  # experiments/swap-parser/project.yml
  - {name: swap-tables, script: ["python tools/run_in.py swap-tables ${vars.to_swap_parser}"]}
  - {name: wang, script: ["python tools/run_in.py wang ${vars.to_swap_parser}"]}

  # experiments/transformed-features/project.yml
  - {name: transformed-fr, script: ["python tools/run_in.py transformed-fr ${vars.to_transformed_features}"]}
  - {name: transformed-zh, script: ["python tools/run_in.py transformed-zh ${vars.to_transformed_features}"]}

  # pipelines/*-trf/project.yml
  - {name: pipeline-en-trf, script: ["python tools/run_in.py all ${vars.to_en_trf}"]}
  - {name: pipeline-fr-trf, script: ["python tools/run_in.py all ${vars.to_fr_trf}"]}
  - {name: pipeline-zh-trf, script: ["python tools/run_in.py all ${vars.to_zh_trf}"]}

  # pipelines/en/project.yml
  - {name: en-teacher, script: ["python tools/run_in.py up-to-teacher ${vars.to_en}"]}
  - {name: en-student, script: ["python tools/run_in.py student ${vars.to_en}"]}
  - {name: en-ship, script: ["python tools/run_in.py all ${vars.to_en}"]}

  # pipelines/fr/project.yml
  - {name: fr-teacher, script: ["python tools/run_in.py up-to-teacher ${vars.to_fr}"]}
  - {name: fr-student, script: ["python tools/run_in.py student ${vars.to_fr}"]}
  - {name: fr-ship, script: ["python tools/run_in.py all ${vars.to_fr}"]}
  - {name: fr-second-round, script: ["python tools/run_in.py student ${vars.to_fr}"]}
  - {name: ship, script: ["python tools/run_in.py all ${vars.to_fr}"]}

  # pipelines/fr-deep/project.yml
  - {name: fr-deep-teacher, script: ["python tools/run_in.py up-to-teacher ${vars.to_fr_deep}"]}
  - {name: fr-deep-student, script: ["python tools/run_in.py student ${vars.to_fr_deep}"]}
  - {name: fr-deep-ship, script: ["python tools/run_in.py all ${vars.to_fr_deep}"]}

  # pipelines/zh/project.yml
  - {name: zh-teacher, script: ["python tools/run_in.py up-to-teacher ${vars.to_zh}"]}
  - {name: zh-student, script: ["python tools/run_in.py student ${vars.to_zh}"]}
  - {name: zh-ship, script: ["python tools/run_in.py all ${vars.to_zh}"]}
  - {name: zh-second-round, script: ["python tools/run_in.py student ${vars.to_zh}"]}
  - {name: zh-words, script: ["python tools/run_in.py reader ${vars.to_zh}"]}

# tools/update_generated.py writes what follows, from assets/data.yml.
assets:
  - {"dest": "assets/fr_sequoia/fr_sequoia-ud-dev.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/0e45d60d0d6fc41cc4a7a33e33afa8f0a72066d4/fr_sequoia-ud-dev.conllu", "checksum": "5c606f80b13ca6935ad74b7459c54b3c", "extra": false}
  - {"dest": "assets/fr_sequoia/fr_sequoia-ud-test.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/0e45d60d0d6fc41cc4a7a33e33afa8f0a72066d4/fr_sequoia-ud-test.conllu", "checksum": "cd00903569177b97a42bf4e4b7143db3", "extra": false}
  - {"dest": "assets/fr_sequoia/fr_sequoia-ud-train.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Sequoia/0e45d60d0d6fc41cc4a7a33e33afa8f0a72066d4/fr_sequoia-ud-train.conllu", "checksum": "f94ba492f910c9ab867a3f67b472dd2c", "extra": false}
  - {"dest": "assets/zh_gsd_traditional/zh-ud-dev.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSD/9eab5182234b0429e5dd738cfe2a5626fef96e58/zh-ud-dev.conllu", "checksum": "c59c7d5a059f0ce4541b652429ef5d9b", "extra": true}
  - {"dest": "assets/zh_gsd_traditional/zh-ud-test.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSD/9eab5182234b0429e5dd738cfe2a5626fef96e58/zh-ud-test.conllu", "checksum": "6ae35412f0bd1dd7ece6515d45dccf9f", "extra": true}
  - {"dest": "assets/zh_gsd_traditional/zh-ud-train.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSD/9eab5182234b0429e5dd738cfe2a5626fef96e58/zh-ud-train.conllu", "checksum": "aea27f15d2befdeebbefbc63a2135af5", "extra": true}
  - {"dest": "assets/zh_gsd/zh-ud-dev.conllu", "checksum": "eb0f16878f26904356438b9f501120da", "extra": true}
  - {"dest": "assets/zh_gsd/zh-ud-test.conllu", "checksum": "af7ac1f9c5c958a15b8ef9f77ef1fb0f", "extra": true}
  - {"dest": "assets/zh_gsd/zh-ud-train.conllu", "checksum": "84535789653fcf77cdfde8deb84346b2", "extra": true}
  - {"dest": "assets/en_ewt/en_ewt-ud-dev.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_English-EWT/15d613d8447b3478787d4c278730a1e48a945efb/en_ewt-ud-dev.conllu", "checksum": "cb1da95ff28a449cb9bc286c922e15e1", "extra": true}
  - {"dest": "assets/en_ewt/en_ewt-ud-test.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_English-EWT/15d613d8447b3478787d4c278730a1e48a945efb/en_ewt-ud-test.conllu", "checksum": "01630da0129f8600ef761dbcfd18b9e2", "extra": true}
  - {"dest": "assets/en_ewt/en_ewt-ud-train.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_English-EWT/15d613d8447b3478787d4c278730a1e48a945efb/en_ewt-ud-train.conllu", "checksum": "fa9865539033efcf99ea90f8b93d6646", "extra": true}
  - {"dest": "assets/zh_semeval16/test/news.test.conll", "url": "https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/test/news.test.conll", "checksum": "9549e6b488d4b4eaaa396e35b1650627", "extra": true}
  - {"dest": "assets/zh_semeval16/test/text.test.conll", "url": "https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/test/text.test.conll", "checksum": "72e283a7e39abc7ab5acb61296723333", "extra": true}
  - {"dest": "assets/zh_semeval16/train/news.train.conll", "url": "https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/train/news.train.conll", "extra": true}
  - {"dest": "assets/zh_semeval16/train/text.train.conll", "url": "https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/train/text.train.conll", "extra": true}
  - {"dest": "assets/zh_semeval16/validation/news.valid.conll", "url": "https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/validation/news.valid.conll", "checksum": "68d1e33a8ea3455c7e5f3a4d0959385b", "extra": true}
  - {"dest": "assets/zh_semeval16/validation/text.valid.conll", "url": "https://raw.githubusercontent.com/HIT-SCIR/SemEval-2016/921da4871874b9aa2adea3ab6b9b2c754ea78a16/validation/text.valid.conll", "checksum": "91e81c07b72e9bed791e65319db268a0", "extra": true}
  - {"dest": "assets/raw/fr_general.txt.xz", "extra": true}
  - {"dest": "assets/raw/fr_medical.txt.xz", "extra": true}
  - {"dest": "assets/raw/zh_general.txt.xz", "extra": true}
  - {"dest": "assets/raw/zh_narrative.txt.xz", "extra": true}
  - {"dest": "assets/wordnet/wn-data-fra.tab", "url": "https://raw.githubusercontent.com/omwn/omw-data/f75be19ec590da12a7a5665e361690b5badb7a25/wns/fra/wn-data-fra.tab", "checksum": "6f515a396c46b80cf39e1ec4754876a5", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/adj.exc", "checksum": "ef3e1c35234edb8d7394c75f4b344c70", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/adv.exc", "checksum": "c0d9112ae92a3ce3a149541c16c0386a", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/cntlist.rev", "checksum": "f61f354641cd0e0683b4b56556b15940", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/data.adj", "checksum": "24d215887c75d35aec9a50615f4a1db1", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/data.noun", "checksum": "a51f8a16db5be01db3ae95367469c6c7", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/data.verb", "checksum": "852ff6284c8359632414ce8542d227a6", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/ic-bnc.dat", "checksum": "8cdd0ba45b73a3efd09023d5119cb966", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/index.adj", "checksum": "bb55705666a12253d15e332329e2b1f0", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/index.adv", "checksum": "a55bf29bc2f59e33ea31568874f6a294", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/index.noun", "checksum": "8c949e6ef352295997b09e2446364e43", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/index.verb", "checksum": "98636a3c14d26002264d352ea57d713a", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/noun.exc", "checksum": "951700d36c2c84a20fda9550028dc7cc", "extra": true}
  - {"dest": "assets/wordnet/wordnet-3.0/verb.exc", "checksum": "d8016b74fcb68ef5139a4c51d22bdbdf", "extra": true}
  - {"dest": "assets/fr_gsd/fr_gsd-ud-dev.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-GSD/830e2782304af08b3cc1c9250475343e04274d81/fr_gsd-ud-dev.conllu", "checksum": "f66efc98cf2d2731d303948d8c63615d", "extra": true}
  - {"dest": "assets/fr_gsd/fr_gsd-ud-test.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-GSD/830e2782304af08b3cc1c9250475343e04274d81/fr_gsd-ud-test.conllu", "checksum": "f8ff731ad0ee709e3e17938332edb839", "extra": true}
  - {"dest": "assets/fr_gsd/fr_gsd-ud-train-questions.conllu", "checksum": "9a4ae3c3877392c5283a7d6615fa1a8b", "extra": true}
  - {"dest": "assets/fr_parisstories/fr_parisstories-ud-dev.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-ParisStories/c549ab63a3ac2af92ad9e87fff2b4f45742f2d42/fr_parisstories-ud-dev.conllu", "checksum": "3ab5b848bdd059b9fee68e71498c1d26", "extra": true}
  - {"dest": "assets/fr_parisstories/fr_parisstories-ud-test.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-ParisStories/c549ab63a3ac2af92ad9e87fff2b4f45742f2d42/fr_parisstories-ud-test.conllu", "checksum": "6f1463d5e57ccf89d306eb145361acbb", "extra": true}
  - {"dest": "assets/fr_parisstories/fr_parisstories-ud-train.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-ParisStories/c549ab63a3ac2af92ad9e87fff2b4f45742f2d42/fr_parisstories-ud-train.conllu", "checksum": "d1f254fcf1ac3977ae5138937eb86c33", "extra": true}
  - {"dest": "assets/fr_rhapsodie/fr_rhapsodie-ud-dev.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Rhapsodie/e638b8136977e5ddd9c49ac0b99cc56b7216db33/fr_rhapsodie-ud-dev.conllu", "checksum": "ff3bd48142cc860c70beef025a5ca4b0", "extra": true}
  - {"dest": "assets/fr_rhapsodie/fr_rhapsodie-ud-test.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Rhapsodie/e638b8136977e5ddd9c49ac0b99cc56b7216db33/fr_rhapsodie-ud-test.conllu", "checksum": "b3584dcceb6d3751acd62978cae9960b", "extra": true}
  - {"dest": "assets/fr_rhapsodie/fr_rhapsodie-ud-train.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_French-Rhapsodie/e638b8136977e5ddd9c49ac0b99cc56b7216db33/fr_rhapsodie-ud-train.conllu", "checksum": "c5d87b9d388e7d10c675efab0c2cb83b", "extra": true}
  - {"dest": "assets/zh_gsdsimp/zh_gsdsimp-ud-dev.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSDSimp/24d25e2f8768ab9bdf916706ba9547f2650a8057/zh_gsdsimp-ud-dev.conllu", "checksum": "e1b9082bb21e66db6caa9295002c4844", "extra": true}
  - {"dest": "assets/zh_gsdsimp/zh_gsdsimp-ud-test.conllu", "url": "https://raw.githubusercontent.com/UniversalDependencies/UD_Chinese-GSDSimp/24d25e2f8768ab9bdf916706ba9547f2650a8057/zh_gsdsimp-ud-test.conllu", "checksum": "0cdfaa37ba3f527b621e36bc23bc24a2", "extra": true}
  - {"dest": "assets/zh_gsdsimp/zh_gsdsimp-ud-train.conllu", "checksum": "6eb09f272420a5484cb366c175974c8d", "extra": true}
  - {"dest": "assets/fr_deep_sequoia/deep_sequoia-dev.conllup", "url": "https://raw.githubusercontent.com/Dang-Dinh-NGUYEN/fr-graph-based_biaffine_semantic_parser/33fccfe15bdf0e2504d06e4b20b6017e6c28b0ea/sequoia/sequoia.deep_and_surf.parseme.frsemcor.simple.dev", "checksum": "b49c897cac8aea6d9ccd712834bec009", "extra": true}
  - {"dest": "assets/fr_deep_sequoia/deep_sequoia-test.conllup", "url": "https://raw.githubusercontent.com/Dang-Dinh-NGUYEN/fr-graph-based_biaffine_semantic_parser/33fccfe15bdf0e2504d06e4b20b6017e6c28b0ea/sequoia/sequoia.deep_and_surf.parseme.frsemcor.simple.test", "checksum": "e1a28022448c9e38b461195ca8679bda", "extra": true}
  - {"dest": "assets/fr_deep_sequoia/deep_sequoia-train.conllup", "url": "https://raw.githubusercontent.com/Dang-Dinh-NGUYEN/fr-graph-based_biaffine_semantic_parser/33fccfe15bdf0e2504d06e4b20b6017e6c28b0ea/sequoia/sequoia.deep_and_surf.parseme.frsemcor.simple.train", "checksum": "38b65f1fa3590fe4d03c4eb201243528", "extra": true}
  - {"dest": "assets/fr_lefff/lefff-3.4.mlex", "checksum": "42cf1dccc75668c7ac51408d259f57f4", "extra": true}
  - {"dest": "assets/en_gum_open/en_gum_open-dev.conllu", "checksum": "3dbd176a18721a3e5070e24c1037aeba", "extra": true}
  - {"dest": "assets/en_gum_open/en_gum_open-test.conllu", "checksum": "870d553649656e8e0b6d2454db0c64cb", "extra": true}
  - {"dest": "assets/en_gum_open/en_gum_open-train.conllu", "checksum": "dcc67c27529ddb815b934051db292e25", "extra": true}
  - {"dest": "assets/en_propbank/en_ewt-pb-dev.conllup", "checksum": "29dd572d1c0166220974079d5c40391a", "extra": true}
  - {"dest": "assets/en_propbank/en_ewt-pb-test.conllup", "checksum": "79d418823aa8c3c9eae555ea1538d1c5", "extra": true}
  - {"dest": "assets/en_propbank/en_ewt-pb-train.conllup", "checksum": "53332ba2ba12a196cd69d5c56e6d2080", "extra": true}
  - {"dest": "assets/en_propbank/rolesets-3.1.jsonl", "checksum": "42c2e793a054e94c44874690f154b3af", "extra": true}
  - {"dest": "assets/en_uner/en_ewt-ud-dev.iob2", "url": "https://raw.githubusercontent.com/UniversalNER/UNER_English-EWT/8ed072de2fd24022cc62458997fe96a8fe191ea4/en_ewt-ud-dev.iob2", "checksum": "290a1429124a66283f436694e3aa5a3a", "extra": true}
  - {"dest": "assets/en_uner/en_ewt-ud-test.iob2", "url": "https://raw.githubusercontent.com/UniversalNER/UNER_English-EWT/8ed072de2fd24022cc62458997fe96a8fe191ea4/en_ewt-ud-test.iob2", "checksum": "e7911e98ecfa4f9a5fc2256b11900006", "extra": true}
  - {"dest": "assets/en_uner/en_ewt-ud-train.iob2", "url": "https://raw.githubusercontent.com/UniversalNER/UNER_English-EWT/0c7ce0debb13a7d304da656f16309397e8ff36ef/en_ewt-ud-train.iob2", "checksum": "7e66cd6809f93fba27461f0a56a893ce", "extra": true}
  - {"dest": "assets/zh_uner/zh_gsdsimp-ud-dev.iob2", "url": "https://raw.githubusercontent.com/UniversalNER/UNER_Chinese-GSDSIMP/1f0307599dece7b83f4cba90ce9b63ef37a7b162/zh_gsdsimp-ud-dev.iob2", "checksum": "29d1e21a946bfcfde55593757ffd544d", "extra": true}
  - {"dest": "assets/zh_uner/zh_gsdsimp-ud-test.iob2", "url": "https://raw.githubusercontent.com/UniversalNER/UNER_Chinese-GSDSIMP/1f0307599dece7b83f4cba90ce9b63ef37a7b162/zh_gsdsimp-ud-test.iob2", "checksum": "42f935210a7a505b57e4bfd863abc1f9", "extra": true}
  - {"dest": "assets/zh_uner/zh_gsdsimp-ud-train.iob2", "url": "https://raw.githubusercontent.com/UniversalNER/UNER_Chinese-GSDSIMP/1f0307599dece7b83f4cba90ce9b63ef37a7b162/zh_gsdsimp-ud-train.iob2", "checksum": "4ce98806d11c3f51f682da401aeeed16", "extra": true}
  - {"dest": "assets/zh_words/cc-cedict-words.tsv", "checksum": "217fedc62e77e9ee43bed363ce8b1229", "extra": true}
  - {"dest": "assets/zh_words/jieba-dict.txt", "checksum": "897a1f17ca8c08caa37a36f92e2da441", "extra": true}
  - {"dest": "assets/zh_words/thuocl.tsv", "checksum": "b5183fefcbbe5de919f63a7afce315b0", "extra": true}
  - {"dest": "assets/en_litbank/coref-conll.tar.xz", "checksum": "4ff7017d423b078efa59c9921f1c37c8", "extra": true}
  - {"dest": "assets/fr_litbank/sacr.tar.xz", "checksum": "ab137b2d91a8de33e5b5ca7c7ded5a17", "extra": true}
  - {"dest": "assets/fr_democrat/dem1921_sg.dev.conll", "url": "https://raw.githubusercontent.com/boberle/coreference_databases/e396e6fe353ddd6c9039294c13f1e86231cb39b1/democrat_dem1921/dem1921_sg.dev.conll", "checksum": "0e0f64059f78b06865a15821cb493c20", "extra": true}
  - {"dest": "assets/raw_open/en/dialogue_sgd.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/en/dialogue_taskmaster.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/en/novels.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/en/tatoeba.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/en/wikinews.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/en/wikipedia.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/fr/assemblee.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/fr/novels.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/fr/tatoeba.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/fr/theatre.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/fr/wikipedia_vikidia.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/fr/wikisource.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/zh/chat_cc0.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/zh/dialogue_apache.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/zh/laws.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/zh/luxun.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/zh/tatoeba.txt.xz", "extra": true}
  - {"dest": "assets/raw_open/zh/wikipedia.txt.xz", "extra": true}
