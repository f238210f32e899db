title: The pipeline fr-trf
description: >-
  The French teacher. `python -m spacy project run all` makes it, and goes on where it stopped.

vars:
  data: >-
    fr_sequoia fr_gsd fr_parisstories fr_rhapsodie fr_deep_sequoia fr_lefff raw_open/fr en_propbank
    zh_gsdsimp
  treebanks: >-
    ../../assets/fr_sequoia/fr_sequoia-ud-train.conllu ../../assets/fr_gsd/fr_gsd-ud-dev.conllu
    ../../assets/fr_gsd/fr_gsd-ud-train-questions.conllu
    ../../assets/fr_parisstories/fr_parisstories-ud-train.conllu
    ../../assets/fr_rhapsodie/fr_rhapsodie-ud-train.conllu
  others: >-
    ../../corpus/fr-roles/fr_gsd-ud-dev.conllup
    ../../corpus/fr-roles/fr_gsd-ud-train-questions.conllup
    ../../corpus/fr-roles/fr_parisstories-ud-train.conllup
    ../../corpus/fr-roles/fr_rhapsodie-ud-train.conllup
  raw: >-
    ../../assets/raw_open/fr/wikipedia_vikidia.txt.xz ../../assets/raw_open/fr/tatoeba.txt.xz
    ../../assets/raw_open/fr/assemblee.txt.xz ../../assets/raw_open/fr/novels.txt.xz
  again: ../../corpus/fr-again
  deep: ../../assets/fr_deep_sequoia/deep_sequoia
  lefff: ../../assets/fr_lefff/lefff-3.4.mlex
  workers: 1

workflows:
  all: [data, carrier, carry, correct, names, teacher, relabel, further, ship, score]
  roles: [data, carrier, carry, correct, names]
  up-to-teacher: [data, carrier, carry, correct, names, teacher]

commands:
  - name: data
    help: Fetch the data and prepare it
    script:
      - python ../../tools/fetch_data.py ${vars.data}
      - python ../fr/dictionary.py ${vars.lefff} ../../assets/raw_open/fr ../../corpus/fr.dict

  - name: carrier
    help: Train the model that transfers roles from English
    script:
      - python ../../tools/run_in.py all ../carried-roles

  - name: carry
    help: Give the treebanks model-labelled roles
    script:
      - >-
        python ../carried-roles/carry.py ../../training/carrier fr ../../corpus/fr-carried
        ${vars.treebanks} ../../assets/fr_sequoia/fr_sequoia-ud-dev.conllu
    deps:
      - ../carried-roles/carry.py
      - ../../training/carrier
      - ../../assets/fr_sequoia
      - ../../assets/fr_gsd
      - ../../assets/fr_parisstories
      - ../../assets/fr_rhapsodie
    outputs: [../../corpus/fr-carried]

  - name: correct
    help: Overrule those roles where the treebanks' own annotation is sure
    script:
      - >-
        python ../carried-roles/correct.py fr ../../corpus/fr-roles ../../corpus/fr-carried
        --deep ${vars.deep}-train.conllup ${vars.deep}-dev.conllup
    deps:
      - ../carried-roles/correct.py
      - ../carried-roles/sure_roles.py
      - ../../corpus/fr-carried
      - ../../assets/fr_deep_sequoia
    outputs: [../../corpus/fr-roles]

  - name: names
    help: Add the names of Deep Sequoia to Sequoia
    script:
      - >-
        python ../add_names.py ../../corpus/fr-roles/fr_sequoia-ud-train.conllup
        ${vars.deep}-train.conllup ../../corpus/fr/train.conllup
      - >-
        python ../add_names.py ../../corpus/fr-roles/fr_sequoia-ud-dev.conllup
        ${vars.deep}-dev.conllup ../../corpus/fr/dev.conllup
    deps: [../add_names.py, ../../corpus/fr-roles, ../../assets/fr_deep_sequoia]
    outputs: [../../corpus/fr]

  - name: teacher
    help: Train it
    script:
      - >-
        depgen train teacher.cfg ../../corpus/fr/train.conllup ${vars.others}
        --dev ../../corpus/fr/dev.conllup --dictionary ../../corpus/fr.dict
        --workers ${vars.workers} --resume --output ../../training/fr-teacher
    deps: [teacher.cfg, ../../corpus/fr, ../../corpus/fr-roles, ../../corpus/fr.dict]
    outputs: [../../training/fr-teacher]

  - name: relabel
    help: Label the treebanks and some rare constructions with it, and overrule its roles again
    script:
      - python ../../tools/ship.py fr-trf ../../training/fr-teacher ${vars.data}
      - >-
        python ../carried-roles/carry.py fr-trf fr ${vars.again}-found ${vars.treebanks}
        ../../assets/fr_sequoia/fr_sequoia-ud-dev.conllu --teacher
      - >-
        python ../carried-roles/constructions.py fr-trf ${vars.again}-found/constructions.conllup
        ${vars.raw}
      - >-
        python ../carried-roles/correct.py fr ${vars.again} ${vars.again}-found
        --deep ${vars.deep}-train.conllup ${vars.deep}-dev.conllup
      - >-
        python ../add_names.py ${vars.again}/fr_sequoia-ud-train.conllup ${vars.deep}-train.conllup
        ${vars.again}/train.conllup
      - >-
        python ../add_names.py ${vars.again}/fr_sequoia-ud-dev.conllup ${vars.deep}-dev.conllup
        ${vars.again}/dev.conllup
    deps: [../../training/fr-teacher, ../carried-roles/constructions.py]
    outputs: ["${vars.again}"]

  - name: further
    help: Train it further on those
    script:
      - >-
        depgen train --from fr-trf ${vars.again}/train.conllup ${vars.again}/fr_gsd-ud-dev.conllup
        ${vars.again}/fr_gsd-ud-train-questions.conllup
        ${vars.again}/fr_parisstories-ud-train.conllup ${vars.again}/fr_rhapsodie-ud-train.conllup
        ${vars.again}/constructions.conllup --dev ${vars.again}/dev.conllup
        --components.parser.disable [\"sentences\"] --components.parser.heads.roles.weight 3.0
        --training.max_epochs 8 --training.max_steps 0 --training.dropout 0.3
        --training.batcher.size 1200 --training.optimizer.weight_decay 0.1
        --training.optimizer.learn_rate.initial_rate 0.0015
        --training.optimizer.learn_rate.warmup_steps 100
        --workers ${vars.workers} --resume --output ../../training/fr-further
    deps: ["${vars.again}"]
    outputs: [../../training/fr-further]

  - name: ship
    help: Put our own layers into the package, and record where they came from
    script:
      - >-
        python ../../tools/ship.py fr-trf ../../training/fr-further ${vars.data}
        --workers ${vars.workers}
    deps: [../../training/fr-further, ../../tools/ship.py]
    outputs: [provenance.json]

  - name: score
    help: Score what ships on the test files
    script:
      - >-
        python ../add_names.py ../../assets/fr_sequoia/fr_sequoia-ud-test.conllu
        ${vars.deep}-test.conllup ../../corpus/fr-names-test.conllup
      - >-
        python ../../tools/score.py scores.json fr-trf
        ../../assets/fr_sequoia/fr_sequoia-ud-test.conllu --raw
        --roles ${vars.deep}-test.conllup --names ../../corpus/fr-names-test.conllup
    deps: [provenance.json, ../../tools/score.py]
    outputs: [scores.json]
