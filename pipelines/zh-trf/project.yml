title: The pipeline zh-trf
description: >-
  The Chinese teacher. `python -m spacy project run all` makes it, and goes on where it stopped.

vars:
  data: zh_gsdsimp zh_uner zh_words/cc-cedict en_propbank fr_sequoia fr_gsd
  gsdsimp: ../../assets/zh_gsdsimp/zh_gsdsimp-ud
  workers: 1

workflows:
  all: [data, carrier, carry, correct, names, teacher, ship, score]
  roles: [data, carrier, carry, correct, names]
  up-to-teacher: [data, carrier, carry, correct, names, teacher]

commands:
  - name: data
    help: Fetch the data and prepare it
    script:
      - python ../../tools/fetch_data.py ${vars.data}
      - python ../zh/variants.py ../../corpus/zh_variants.txt
      - >-
        python ../zh/tokens.py ../../assets/zh_words/cc-cedict-words.tsv ${vars.gsdsimp}-train.conllu
        ../../corpus/zh-train.conllu

  - name: carrier
    help: Train the model that transfers roles from English
    script:
      - python ../../tools/run_in.py all ../carried-roles

  - name: carry
    help: Give the treebank model-labelled roles
    script:
      - >-
        python ../carried-roles/carry.py ../../training/carrier zh ../../corpus/zh-carried
        ../../corpus/zh-train.conllu ${vars.gsdsimp}-dev.conllu
    deps:
      - ../carried-roles/carry.py
      - ../../training/carrier
      - ../../corpus/zh-train.conllu
      - ../../assets/zh_gsdsimp
    outputs: [../../corpus/zh-carried]

  - name: correct
    help: Overrule those roles where the treebank's own annotation is sure
    script:
      - python ../carried-roles/correct.py zh ../../corpus/zh-roles ../../corpus/zh-carried
    deps: [../carried-roles/correct.py, ../carried-roles/sure_roles.py, ../../corpus/zh-carried]
    outputs: [../../corpus/zh-roles]

  - name: names
    help: Add the names of Universal NER
    script:
      - >-
        python ../add_names.py ../../corpus/zh-roles/zh-train.conllup
        ../../assets/zh_uner/zh_gsdsimp-ud-train.iob2 ../../corpus/zh/train.conllup
      - >-
        python ../add_names.py ../../corpus/zh-roles/zh_gsdsimp-ud-dev.conllup
        ../../assets/zh_uner/zh_gsdsimp-ud-dev.iob2 ../../corpus/zh/dev.conllup
    deps: [../add_names.py, ../../corpus/zh-roles, ../../assets/zh_uner]
    outputs: [../../corpus/zh]

  - name: teacher
    help: Train it
    script:
      - >-
        depgen train teacher.cfg ../../corpus/zh/train.conllup --dev ../../corpus/zh/dev.conllup
        --initialize.components.parser.variants ../../corpus/zh_variants.txt
        --workers ${vars.workers} --resume --output ../../training/zh-teacher
    deps: [teacher.cfg, ../../corpus/zh, ../../corpus/zh_variants.txt]
    outputs: [../../training/zh-teacher]

  - name: ship
    help: Put our own layers into the package, and record where they came from
    script:
      - >-
        python ../../tools/ship.py zh-trf ../../training/zh-teacher ${vars.data}
        --workers ${vars.workers}
    deps: [../../training/zh-teacher, ../../tools/ship.py]
    outputs: [provenance.json]

  - name: score
    help: Score what ships on the test files
    script:
      - python ../../tools/fetch_data.py zh_semeval16/validation
      - >-
        python ../../tools/score.py scores.json zh-trf ${vars.gsdsimp}-test.conllu --raw
        --roles ../../assets/zh_semeval16/validation/news.valid.conll
        ../../assets/zh_semeval16/validation/text.valid.conll
        --names ../../assets/zh_uner/zh_gsdsimp-ud-test.iob2
    deps: [provenance.json, ../../tools/score.py]
    outputs: [scores.json]
