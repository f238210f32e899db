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

workflows:
  french: [data-fr, train-fr, evaluate-fr, package-fr]
  chinese: [data-zh, train-zh, evaluate-zh, package-zh]
  adapt-from-raw: [raw-french, raw-chinese]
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
  - {name: udpipe, script: [python -m spacy project run udpipe benchmarks]}
  - {name: speed, script: [python -m spacy project run speed benchmarks]}
  - {name: speed-presets, script: [python -m spacy project run speed-presets benchmarks]}
  - {name: speed-graphs, script: [python -m spacy project run speed-graphs benchmarks]}
  - {name: speed-peers, script: [python -m spacy project run speed-peers benchmarks]}
  - {name: speed-encoder, script: [python -m spacy project run speed-encoder benchmarks]}
  - {name: speed-kernels, script: [python -m spacy project run speed-kernels benchmarks]}
  - {name: rounding, script: [python -m spacy project run rounding benchmarks]}
  - {name: limits, script: [python -m spacy project run limits benchmarks]}

  # experiments/adaptation/project.yml
  - {name: source-biaffine, script: [python -m spacy project run source-biaffine experiments/adaptation]}
  - {name: adapt-domains, script: [python -m spacy project run adapt-domains experiments/adaptation]}
  - {name: adapt-parts, script: [python -m spacy project run adapt-parts experiments/adaptation]}
  - {name: adapt-graphs, script: [python -m spacy project run adapt-graphs experiments/adaptation]}
  - {name: teach-domains, script: [python -m spacy project run teach-domains experiments/adaptation]}
  - {name: teach-news, script: [python -m spacy project run teach-news experiments/adaptation]}
  - {name: teach-text, script: [python -m spacy project run teach-text experiments/adaptation]}
  - {name: adapt-deep, script: [python -m spacy project run adapt-deep experiments/adaptation]}
  - {name: adapt-treebank, script: [python -m spacy project run adapt-treebank experiments/adaptation]}
  - {name: fine-tuning, script: [python -m spacy project run fine-tuning experiments/adaptation]}
  - {name: raw-french, script: [python -m spacy project run raw-french experiments/adaptation]}
  - {name: raw-chinese, script: [python -m spacy project run raw-chinese experiments/adaptation]}

  # experiments/lecture/project.yml
  - {name: lecture, script: [python -m spacy project run lecture experiments/lecture]}

  # experiments/lexicons/project.yml
  - {name: source-parser, script: [python -m spacy project run source-parser experiments/lexicons]}
  - {name: classes, script: [python -m spacy project run classes experiments/lexicons]}
  - {name: other-lexicons, script: [python -m spacy project run other-lexicons experiments/lexicons]}

  # experiments/presets/project.yml
  - {name: fast, script: [python -m spacy project run fast experiments/presets]}
  - {name: arc-eager, script: [python -m spacy project run arc-eager experiments/presets]}
  - {name: arc-standard, script: [python -m spacy project run arc-standard experiments/presets]}
  - {name: graph1, script: [python -m spacy project run graph1 experiments/presets]}
  - {name: graph2, script: [python -m spacy project run graph2 experiments/presets]}
  - {name: graph3, script: [python -m spacy project run graph3 experiments/presets]}
  - {name: graph4, script: [python -m spacy project run graph4 experiments/presets]}
  - {name: stackptr, script: [python -m spacy project run stackptr experiments/presets]}
  - {name: presets-zh, script: [python -m spacy project run presets-zh experiments/presets]}
  - {name: fast-zh, script: [python -m spacy project run fast-zh experiments/presets]}
  - {name: fast-en, script: [python -m spacy project run fast-en experiments/presets]}
  - {name: semantic-en, script: [python -m spacy project run semantic-en experiments/presets]}
  - {name: vectors, script: [python -m spacy project run vectors experiments/presets]}
  - {name: data-graphs, script: [python -m spacy project run data-graphs experiments/presets]}
  - {name: semantic, script: [python -m spacy project run semantic experiments/presets]}
  - {name: two-list, script: [python -m spacy project run two-list experiments/presets]}
  - {name: swap, script: [python -m spacy project run swap experiments/presets]}
  - name: official-graphs
    script:
      - >-
        python -m spacy project run official-graphs experiments/presets
        --vars.graph_preset ${vars.graph_preset}
  - {name: spacy-parser, script: [python -m spacy project run spacy-parser experiments/presets]}
  - {name: sequoia-teacher, script: [python -m spacy project run sequoia-teacher experiments/presets]}
  - {name: sequoia-student, script: [python -m spacy project run sequoia-student experiments/presets]}
  - {name: zh-graphs-teacher, script: [python -m spacy project run zh-graphs-teacher experiments/presets]}
  - {name: zh-graphs-student, script: [python -m spacy project run zh-graphs-student experiments/presets]}

  # experiments/probabilistic-features/project.yml
  - {name: thesaurus, script: [python -m spacy project run thesaurus experiments/probabilistic-features]}
  - {name: probabilistic-tables, script: [python -m spacy project run probabilistic-tables experiments/probabilistic-features]}

  # experiments/swap-parser/project.yml
  - {name: swap-tables, script: [python -m spacy project run swap-tables experiments/swap-parser]}
  - {name: wang, script: [python -m spacy project run wang experiments/swap-parser]}

  # experiments/transformed-features/project.yml
  - {name: transformed-fr, script: [python -m spacy project run transformed-fr experiments/transformed-features]}
  - {name: transformed-zh, script: [python -m spacy project run transformed-zh experiments/transformed-features]}

  # pipelines/en/project.yml
  - {name: en-teacher, script: [python -m spacy project run up-to-teacher pipelines/en]}
  - {name: en-student, script: [python -m spacy project run student pipelines/en]}
  - {name: en-ship, script: [python -m spacy project run all pipelines/en]}

  # pipelines/fr/project.yml
  - {name: fr-teacher, script: [python -m spacy project run up-to-teacher pipelines/fr]}
  - {name: fr-student, script: [python -m spacy project run student pipelines/fr]}
  - {name: fr-ship, script: [python -m spacy project run all pipelines/fr]}
  - {name: fr-second-round, script: [python -m spacy project run student pipelines/fr]}
  - {name: ship, script: [python -m spacy project run all pipelines/fr]}

  # pipelines/fr-deep/project.yml
  - {name: fr-deep-teacher, script: [python -m spacy project run up-to-teacher pipelines/fr-deep]}
  - {name: fr-deep-student, script: [python -m spacy project run student pipelines/fr-deep]}
  - {name: fr-deep-ship, script: [python -m spacy project run all pipelines/fr-deep]}

  # pipelines/zh/project.yml
  - {name: zh-teacher, script: [python -m spacy project run up-to-teacher pipelines/zh]}
  - {name: zh-student, script: [python -m spacy project run student pipelines/zh]}
  - {name: zh-ship, script: [python -m spacy project run all pipelines/zh]}
  - {name: zh-second-round, script: [python -m spacy project run student pipelines/zh]}
  - {name: zh-words, script: [python -m spacy project run reader pipelines/zh]}

# For `spacy project assets`. assets/data.yml lists all the data.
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
