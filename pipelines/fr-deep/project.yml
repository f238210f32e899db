title: The pipeline fr-deep
description: >-
  French deep syntactic graphs. `python -m spacy project run all` makes it, and goes on where it
  stopped.

vars:
  data: fr_deep_sequoia fr_lefff raw_open/fr
  raw: >-
    ../../assets/raw_open/fr/wikipedia_vikidia.txt.xz ../../assets/raw_open/fr/assemblee.txt.xz
    ../../assets/raw_open/fr/tatoeba.txt.xz
  words: 260000
  tests: ../../corpus/fr_deep-test.conllu

workflows:
  all: [data, teacher, student, ship, score]
  up-to-teacher: [data, teacher]

commands:
  - name: data
    help: Fetch the data and prepare it
    script:
      - python ../../tools/fetch_data.py ${vars.data}
      - python ../../tools/make_splits.py french-deep ../../assets ../../corpus

  - name: teacher
    help: Train the transformer that labels the raw text
    script:
      - >-
        depgen train teacher.cfg ../../corpus/fr_deep-train.conllu
        --dev ../../corpus/fr_deep-dev.conllu --dictionary ../../assets/fr_lefff/lefff-3.4.mlex
        --resume --output ../../training/fr-deep-teacher
    deps: [teacher.cfg]
    outputs: [../../training/fr-deep-teacher]

  - name: student
    help: Label the raw text, and teach the network that ships
    script:
      - >-
        depgen distill ../../training/fr-deep-teacher --preset student.cfg
        --train ../../corpus/fr_deep-train.conllu --dev ../../corpus/fr_deep-dev.conllu
        --raw ${vars.raw} --one-per-line --words ${vars.words} --work ../../training/fr-deep-stages
        --output ../../training/fr-deep-student
    deps: [student.cfg, ../../training/fr-deep-teacher]
    outputs: [../../training/fr-deep-student]

  - name: ship
    help: Put the student into the package, and record where it came from
    script:
      - python ../../tools/ship.py fr-deep ../../training/fr-deep-student ${vars.data}
    deps: [../../training/fr-deep-student]
    outputs: [provenance.json]

  - name: score
    help: Score the teacher and the shipped pipeline on the test files
    script:
      - >-
        python ../../tools/score.py teacher-scores.json ../../training/fr-deep-teacher
        ../../corpus/fr_deep-test.conllu
      - python ../../tools/score.py scores.json fr-deep ${vars.tests} --raw
    deps: [../../training/fr-deep-student]
    outputs: [scores.json, teacher-scores.json]
