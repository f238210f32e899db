title: The pipeline en-trf
description: >-
  The English teacher. `python -m spacy project run all` makes it, and goes on where it stopped.

vars:
  data: en_propbank en_gum_open/en_gum_open-t en_uner wordnet/wordnet-3.0
  workers: 1

workflows:
  all: [data, names, teacher, further, ship, score]
  up-to-teacher: [data, names, teacher]

commands:
  - name: data
    help: Fetch the data and prepare it
    script:
      - python ../../tools/fetch_data.py ${vars.data}
      - python ../en/dictionary.py ../../assets/wordnet/wordnet-3.0 ../../corpus/en.dict

  - name: names
    help: Add the names of Universal NER to the treebank
    script:
      - >-
        python ../add_names.py ../../assets/en_propbank/en_ewt-pb-train.conllup
        ../../assets/en_uner/en_ewt-ud-train.iob2 ../../corpus/en/train.conllup
      - >-
        python ../add_names.py ../../assets/en_propbank/en_ewt-pb-dev.conllup
        ../../assets/en_uner/en_ewt-ud-dev.iob2 ../../corpus/en/dev.conllup
    deps: [../add_names.py, ../../assets/en_propbank, ../../assets/en_uner]
    outputs: [../../corpus/en]

  - name: teacher
    help: Train it
    script:
      - >-
        depgen train teacher.cfg ../../corpus/en/train.conllup
        ../../assets/en_gum_open/en_gum_open-train.conllu --dev ../../corpus/en/dev.conllup
        --dictionary ../../corpus/en.dict
        --paths.rolesets ../../assets/en_propbank/rolesets-3.1.jsonl
        --workers ${vars.workers} --resume --output ../../training/en-teacher
    deps:
      - teacher.cfg
      - ../../corpus/en
      - ../../corpus/en.dict
      - ../../assets/en_gum_open
      - ../../assets/en_propbank
    outputs: [../../training/en-teacher]

  - name: further
    help: Train it for longer as it would ship, with more weight on roles
    script:
      - python ../../tools/ship.py en-trf ../../training/en-teacher ${vars.data}
      - >-
        depgen train --from en-trf ../../corpus/en/train.conllup --dev ../../corpus/en/dev.conllup
        --components.parser.disable [\"sentences\"] --components.parser.heads.roles.weight 5.0
        --components.parser.heads.roles.threshold 0.55 --training.max_epochs 14
        --training.max_steps 0 --training.dropout 0.3 --training.batcher.size 1200
        --training.optimizer.weight_decay 0.1 --training.optimizer.learn_rate.initial_rate 0.0015
        --training.optimizer.learn_rate.warmup_steps 100
        --workers ${vars.workers} --resume --output ../../training/en-further
    deps: [../../training/en-teacher]
    outputs: [../../training/en-further]

  - name: ship
    help: Put our own layers into the package, and record where they came from
    script:
      - >-
        python ../../tools/ship.py en-trf ../../training/en-further ${vars.data}
        --workers ${vars.workers}
    deps: [../../training/en-further, ../../tools/ship.py]
    outputs: [provenance.json]

  - name: score
    help: Score what ships on the test files
    script:
      - >-
        python ../../tools/score.py scores.json en-trf
        ../../assets/en_propbank/en_ewt-pb-test.conllup
        --raw
        --names ../../assets/en_uner/en_ewt-ud-test.iob2
    deps: [provenance.json, ../../tools/score.py]
    outputs: [scores.json]
