title: The pipeline en
description: >-
  English tags, lemmas, trees, enhanced graphs and roles. `python -m spacy project run all` makes
  it, and goes on where it stopped.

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
  words: 1250000
  further_words: 2000000
  further_steps: 20000
  sentence_steps: 2500
  teacher: en-trf

workflows:
  all: [data, reader, student, further, sentences, ship, score]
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

  - name: student
    help: Label the raw text, and teach the network that ships
    script:
      - >-
        depgen distill ${vars.teacher} --like ../../training/en-reader
        --preset student.cfg --train ${vars.train} --dev ${vars.dev} --raw ${vars.raw}
        --words ${vars.words} --work ../../training/en-stages --output ../../training/en-student
    deps: [student.cfg, ../en-trf/provenance.json, ../../corpus/en, ../../training/en-reader,
      ../../assets/raw_open/en]
    outputs: [../../training/en-student]

  - name: further
    help: Label more text and go on, with more weight on roles and on sentences without a stop
    script:
      - >-
        depgen distill ${vars.teacher} --from ../../training/en-student
        --like ../../training/en-reader --train ${vars.train} --dev ${vars.dev} --raw ${vars.raw}
        --words ${vars.further_words} --components.parser.heads.roles.weight 2.0
        --components.parser.heads.sentences.without_stop 0.08
        --training.max_steps ${vars.further_steps}
        --work ../../training/en-stages --output ../../training/en-further
    deps: [../../training/en-student]
    outputs: [../../training/en-further]

  - name: sentences
    help: Train the sentence network further
    script:
      - >-
        python ../../tools/teach_sentences.py ../../training/en-further ../../training/en-final
        --train ${vars.train} --dev ${vars.dev} --work ../../training/en-stages
        --steps ${vars.sentence_steps}
    deps: [../../training/en-further]
    outputs: [../../training/en-final]

  - name: ship
    help: Put the student into the package, and record where it came from
    script:
      - python ../../tools/ship.py en ../../training/en-final ${vars.data}
    deps: [../../training/en-final]
    outputs: [provenance.json]

  - name: score
    help: Score the shipped pipeline on the test files
    script:
      - python ../../tools/score.py scores.json en ${vars.tests} --raw
    deps: [../../training/en-final]
    outputs: [scores.json]
