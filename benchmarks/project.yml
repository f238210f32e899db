title: Benchmarks
description: >-
  Speed and memory. Run them while nothing else does.

vars:
  fr: ../assets/fr_sequoia/fr_sequoia-ud
  semeval_dev: >-
    ../assets/zh_semeval16/validation/news.valid.conll
    ../assets/zh_semeval16/validation/text.valid.conll

commands:
  - name: udpipe
    help: Train UDPipe 1 on French, for the benchmark
    script:
      - python ../tools/fetch_data.py fr_sequoia
      - python train_udpipe.py ${vars.fr}-train.conllu ${vars.fr}-dev.conllu ../training/fr.udpipe
    deps: [train_udpipe.py]
    outputs: [../training/fr.udpipe]

  - name: speed
    help: Time and score en, fr and zh beside spaCy's small pipelines
    script:
      - python ../tools/fetch_data.py raw_open en_ewt fr_sequoia zh_gsdsimp
      - python headline.py ../assets
    deps: [headline.py, speed.py]

  - name: speed-teachers
    help: Time en-trf, fr-trf and zh-trf beside spaCy's small pipelines
    script:
      - python ../tools/fetch_data.py raw_open
      - python headline.py ../assets --teachers
    deps: [headline.py, speed.py]

  - name: speed-presets
    help: Time the French presets and UDPipe 1
    script:
      - python ../tools/fetch_data.py raw/fr_general
      - >-
        python speed.py ../assets/raw/fr_general.txt.xz ../training/fr-biaffine
        ../training/fr-sequoia-adapted ../training/fr-stackptr ../training/fr-fast
        ../training/fr-arc-eager ../training/fr-arc-standard ../training/fr-graph1
        ../training/fr-graph2 ../training/fr-graph3 ../training/fr-graph4 ../training/fr.udpipe
        --output results/speed-presets.json
    deps:
      - ../training/fr-biaffine
      - ../training/fr-sequoia-adapted
      - ../training/fr-stackptr
      - ../training/fr-fast
      - ../training/fr-arc-eager
      - ../training/fr-arc-standard
      - ../training/fr-graph1
      - ../training/fr-graph2
      - ../training/fr-graph3
      - ../training/fr-graph4
      - ../training/fr.udpipe
      - speed.py
    outputs: [results/speed-presets.json]

  - name: speed-graphs
    help: Time the Chinese graph presets beside zh_core_web_sm
    script:
      - python ../tools/fetch_data.py raw/zh_general
      - >-
        python speed.py ../assets/raw/zh_general.txt.xz ../training/zh-semantic ../training/zh-swap
        --peer zh_core_web_sm --output results/speed-graphs.json
    deps: [../training/zh-semantic, ../training/zh-swap, speed.py]
    outputs: [results/speed-graphs.json]

  - name: speed-peers
    help: Time and score spaCy's French parsers beside ours
    script:
      - python ../tools/fetch_data.py raw/fr_general fr_sequoia
      - python ../tools/score.py results/fr_core_news_sm.json fr_core_news_sm ${vars.fr}-test.conllu
      - python ../tools/score.py results/fr_core_news_md.json fr_core_news_md ${vars.fr}-test.conllu
      - >-
        python speed.py ../assets/raw/fr_general.txt.xz ../training/fr-fast
        ../training/fr-spacy/model-best fr_core_news_md --modes raw ../docs
        --output results/speed-peers.json
      - >-
        python speed.py ../assets/raw/fr_general.txt.xz ../training/sequoia-teacher --modes raw
        --words 2000 --output results/speed-teacher.json
    deps:
      - ../training/fr-fast
      - ../training/fr-spacy
      - ../training/sequoia-teacher
      - ../tools/score.py
      - speed.py
    outputs: [results/speed-peers.json, results/speed-teacher.json]

  - name: speed-encoder
    help: Time the transformer preset beside its whole encoder
    script:
      - python encoder.py ../training/sequoia-teacher ${vars.fr}-dev.conllu results/encoder.json
    deps: [../training/sequoia-teacher, encoder.py]
    outputs: [results/encoder.json]

  - name: speed-kernels
    help: Time each level of vector instructions
    script:
      - python ../tools/fetch_data.py raw/fr_general
      - python simd_levels.py ../assets/raw/fr_general.txt.xz results/kernels.json
    deps: [spacy_depgen/pipelines, simd_levels.py]
    outputs: [results/kernels.json]

  - name: rounding
    help: What 8-bit weights cost the shipped pipeline and the semantic preset
    script:
      - python ../tools/fetch_data.py fr_sequoia
      - python compare_rounding.py results/fr-float32.json fr ${vars.fr}-test.conllu
      - >-
        python compare_rounding.py results/zh-semantic-float32.json ../training/zh-semantic
        ${vars.semeval_dev} --gold-tags
    deps: [../training/zh-semantic, compare_rounding.py]
    outputs: [results/fr-float32.json, results/zh-semantic-float32.json]

  - name: limits
    help: Time and memory on very long input
    script:
      - python ../tools/fetch_data.py raw/fr_general
      - python limits.py ../assets/raw/fr_general.txt.xz results/limits.json fr
    deps: [spacy_depgen/pipelines, limits.py]
    outputs: [results/limits.json]
