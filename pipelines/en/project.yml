title: The pipeline en
description: >-
  English tags, lemmas, trees, enhanced graphs, roles and names. `python -m spacy project run all`
  makes it, and goes on where it stopped.

# What was tried for the students. Each row is one short run of the English student: 1,000 steps of
# 1,200 words, on the treebanks and 240,000 model-labelled words, scored on EWT's dev file. The rate
# is 0.005 unless a row gives another.
#
#                                                    LAS    Roles  Kept
#   AdamW                                            81.87  65.57
#   AdamW at a rate of 0.012                         83.51  67.94
#   Muon                                             83.38  68.09  yes
#   Muon at 0.012                                    84.72  70.54  as 0.008, for a longer run
#   Muon at 0.012, with tables three times as large  84.84  70.54
#   Muon, with the teacher's distributions for
#     every head, and not only for arcs              83.35  68.00
#   Muon, on the sentences that a first student
#     is least sure of                               83.56  67.28
#   Muon, with word embeddings from the teacher's,
#     and not from skip-gram                         83.14  67.72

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
  confidence_options: ""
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

  - name: confidence
    help: Fit `fact.prob` to the shipped pipeline, on treebanks that it has not trained on
    script:
      - python ../../tools/fetch_data.py en_gum_open/en_gum_open-dev
      - >-
        python ../../tools/fit_confidence.py en ../../assets/en_propbank/en_ewt-pb-dev.conllup
        ../../assets/en_gum_open/en_gum_open-dev.conllu
        ${vars.confidence_options}

  # Stages that `student` runs itself.
  - {name: further, script: ["python ../../tools/run_in.py student ."]}
  - {name: sentences, script: ["python ../../tools/run_in.py student ."]}
