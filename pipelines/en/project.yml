title: The pipeline en
description: >-
  English tags, lemmas, trees, enhanced graphs, roles and names. `python -m spacy project run all`
  makes it, and goes on where it stopped.

vars:
  data: en_propbank en_gum_open/en_gum_open-t en_uner wordnet/wordnet-3.0 raw_open/en
  train: >-
    ../../corpus/en/train.conllup
    ../../assets/en_gum_open/en_gum_open-train.conllu
  dev: ../../corpus/en/dev.conllup
  tests: >-
    ../../assets/en_propbank/en_ewt-pb-test.conllup
    ../../assets/en_gum_open/en_gum_open-test.conllu
  raw: >-
    ../../assets/raw_open/en/dialogue_*.xz ../../assets/raw_open/en/novels.txt.xz
    ../../assets/raw_open/en/tatoeba.txt.xz ../../assets/raw_open/en/wikinews.txt.xz
    ../../assets/raw_open/en/wikipedia.txt.xz
  words: 5250000
  generated: 9000
  workers: 2
  teacher: en-trf

workflows:
  all: [data, reader, generate, student, ship, score]
  up-to-teacher: [data, reader, teacher]

commands:
  - name: data
    help: Fetch the data and prepare it
    script:
      - python ../../tools/fetch_data.py ${vars.data}
      - python ../../tools/run_in.py data ../en-trf
      - python ../../tools/run_in.py names ../en-trf

  - name: reader
    help: Train the tokenizer, in the pipeline that cuts the raw text for the teacher
    script:
      - >-
        depgen train reader.cfg ${vars.train} --dev ${vars.dev} --dictionary ../../corpus/en.dict
        --output ../../training/en-reader
    deps: [reader.cfg, ../../corpus/en, ../../corpus/en.dict, ../../assets/en_gum_open]
    outputs: [../../training/en-reader]

  - name: teacher
    help: Train the teacher anew. The student learns from the one that ships, unless it is named
    script:
      - python ../../tools/run_in.py up-to-teacher ../en-trf

  - name: generate
    help: Generate sentences with rare constructions
    script:
      - >-
        python ../generate.py ${vars.teacher} grammar.txt ../../corpus/en/train.conllup
        ../../corpus/en-generated.conllup --sentences ${vars.generated}
    deps: [../generate.py, grammar.txt, ../en-trf/provenance.json, ../../corpus/en]
    outputs: [../../corpus/en-generated.conllup]

  - name: student
    help: Label the raw text, and teach the network that ships
    script:
      - >-
        depgen distill ${vars.teacher} --like ../../training/en-reader --preset student.cfg
        --train ${vars.train} ../../corpus/en-generated.conllup --dev ${vars.dev}
        --raw ${vars.raw} --words ${vars.words} --workers ${vars.workers}
        --work ../../training/en-stages --output ../../training/en-final
    deps: [student.cfg, ../../configs/parts/student.cfg, ../../corpus/en-generated.conllup,
      ../../training/en-reader, ../../assets/raw_open/en]
    outputs: [../../training/en-final]

  - name: ship
    help: Put the student into the package, and record where it came from
    script:
      - >-
        python ../../tools/ship.py en ../../training/en-final ${vars.data}
        --workers ${vars.workers}
    deps: [../../training/en-final]
    outputs: [provenance.json]

  - name: score
    help: Score the shipped pipeline on the test files
    script:
      - >-
        python ../../tools/score.py scores.json en ${vars.tests} --raw
        --names ../../assets/en_uner/en_ewt-ud-test.iob2
    deps: [../../training/en-final]
    outputs: [scores.json]

  # Stages that `student` runs itself.
  - {name: further, script: ["python ../../tools/run_in.py student ."]}
  - {name: sentences, script: ["python ../../tools/run_in.py student ."]}
