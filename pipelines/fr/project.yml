title: The pipeline fr
description: >-
  French tags, lemmas, trees and roles. `python -m spacy project run all` makes it, and goes on
  where it stopped.

vars:
  data: >-
    fr_sequoia fr_gsd fr_parisstories fr_rhapsodie fr_deep_sequoia fr_lefff raw_open/fr en_propbank
    zh_gsdsimp
  treebanks: >-
    ../../assets/fr_sequoia/fr_sequoia-ud-train.conllu ../../assets/fr_gsd/fr_gsd-ud-dev.conllu
    ../../assets/fr_gsd/fr_gsd-ud-train-questions.conllu
    ../../assets/fr_parisstories/fr_parisstories-ud-train.conllu
    ../../assets/fr_rhapsodie/fr_rhapsodie-ud-train.conllu
  sequoia: ../../corpus/roles/fr_sequoia-ud-train.conllup
  others: >-
    ../../corpus/roles/fr_gsd-ud-dev.conllup
    ../../corpus/roles/fr_gsd-ud-train-questions.conllup
    ../../corpus/roles/fr_parisstories-ud-train.conllup
    ../../corpus/roles/fr_rhapsodie-ud-train.conllup
  dev: ../../corpus/roles/fr_sequoia-ud-dev.conllup
  tests: >-
    ../../assets/fr_sequoia/fr_sequoia-ud-test.conllu ../../assets/fr_gsd/fr_gsd-ud-test.conllu
    ../../assets/fr_parisstories/fr_parisstories-ud-test.conllu
    ../../assets/fr_rhapsodie/fr_rhapsodie-ud-test.conllu
  raw: >-
    ../../assets/raw_open/fr/wikipedia_vikidia.txt.xz ../../assets/raw_open/fr/assemblee.txt.xz
    ../../assets/raw_open/fr/tatoeba.txt.xz ../../assets/raw_open/fr/novels.txt.xz
    ../../assets/raw_open/fr/theatre.txt.xz ../../assets/raw_open/fr/wikisource.txt.xz
  words: 640000
  further_words: 800000
  further_steps: 8000
  sentence_steps: 2500

workflows:
  all: [data, reader, roles, teacher, student, control, further, sentences, ship, score]
  up-to-teacher: [data, reader, roles, teacher]

commands:
  - name: data
    help: Fetch the data and prepare it
    script:
      - python ../../tools/fetch_data.py ${vars.data}
      - >-
        python dictionary.py ../../assets/fr_lefff/lefff-3.4.mlex ../../assets/raw_open/fr
        ../../corpus/fr.dict

  - name: reader
    help: Train the tokenizer, in the pipeline that cuts the raw text for the teacher
    script:
      - >-
        depgen train reader.cfg ${vars.treebanks}
        --dev ../../assets/fr_sequoia/fr_sequoia-ud-dev.conllu --dictionary ../../corpus/fr.dict
        --output ../../training/fr-reader
    deps: [reader.cfg]
    outputs: [../../training/fr-reader]

  - name: roles
    help: Give the treebanks model-labelled roles
    script:
      - python -m spacy project run all ../carried-roles
      - >-
        python ../carried-roles/carry.py ../../training/carrier fr ../../corpus/roles
        ${vars.treebanks} ../../assets/fr_sequoia/fr_sequoia-ud-dev.conllu
        --deep ../../assets/fr_deep_sequoia/deep_sequoia-train.conllup
        ../../assets/fr_deep_sequoia/deep_sequoia-dev.conllup
    deps: [../carried-roles/sure_roles.py]

  - name: teacher
    help: Train the transformer that labels the raw text
    script:
      - >-
        depgen train teacher.cfg ${vars.sequoia} ${vars.others} --dev ${vars.dev}
        --dictionary ../../corpus/fr.dict --resume --output ../../training/fr-teacher
    deps: [teacher.cfg]
    outputs: [../../training/fr-teacher]

  - name: student
    help: Label the raw text, and teach the network that ships
    script:
      - >-
        depgen distill ../../training/fr-teacher --like ../../training/fr-reader
        --preset student.cfg --train ${vars.sequoia} ${vars.others} --dev ${vars.dev} --one-per-line
        --raw ${vars.raw} --words ${vars.words} --work ../../training/fr-stages
        --output ../../training/fr-student
    deps: [student.cfg, ../../training/fr-teacher]
    outputs: [../../training/fr-student]

  - name: control
    help: Add sentences in which an object is the subject of an infinitive
    script:
      - >-
        python ../carried-roles/control.py ../../training/fr-teacher ${vars.sequoia}
        ../../corpus/roles/fr-control.conllup ${vars.raw}
    deps: [../carried-roles/control.py, ../../training/fr-teacher]
    outputs: [../../corpus/roles/fr-control.conllup]

  - name: further
    help: Label more text and go on
    script:
      - >-
        depgen distill ../../training/fr-teacher --from ../../training/fr-student
        --like ../../training/fr-reader --dev ${vars.dev} --one-per-line
        --train ../../corpus/roles/fr-control.conllup ${vars.others}
        --raw ${vars.raw} --words ${vars.further_words} --training.max_steps ${vars.further_steps}
        --training.optimizer.learn_rate.initial_rate 0.002 --work ../../training/fr-stages
        --output ../../training/fr-further
    deps: [../../training/fr-student, ../../corpus/roles/fr-control.conllup]
    outputs: [../../training/fr-further]

  - name: sentences
    help: Train the sentence network further
    script:
      - >-
        python ../../tools/teach_sentences.py ../../training/fr-further ../../training/fr-final
        --train ${vars.sequoia} ${vars.others} --dev ${vars.dev} --work ../../training/fr-stages
        --steps ${vars.sentence_steps}
    deps: [../../training/fr-further]
    outputs: [../../training/fr-final]

  - name: ship
    help: Put the student into the package, and record where it came from
    script:
      - python ../../tools/ship.py fr ../../training/fr-final ${vars.data}
    deps: [../../training/fr-final]
    outputs: [provenance.json]

  - name: score
    help: Score the teacher and the shipped pipeline on the test files
    script:
      - >-
        python ../../tools/score.py teacher-scores.json ../../training/fr-teacher
        ../../assets/fr_sequoia/fr_sequoia-ud-test.conllu
        --roles ../../assets/fr_deep_sequoia/deep_sequoia-test.conllup
      - >-
        python ../../tools/score.py scores.json fr ${vars.tests} --raw
        --roles ../../assets/fr_deep_sequoia/deep_sequoia-test.conllup
    deps: [../../training/fr-final]
    outputs: [scores.json, teacher-scores.json]
