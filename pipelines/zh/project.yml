title: The pipeline zh
description: >-
  Chinese words, tags, trees and roles. `python -m spacy project run all` makes it, and goes on
  where it stopped.

vars:
  data: zh_gsdsimp zh_uner zh_words raw_open/zh en_propbank fr_sequoia fr_gsd
  train: ../../corpus/zh/train.conllup
  dev: ../../corpus/zh/dev.conllup
  tests: ../../assets/zh_gsdsimp/zh_gsdsimp-ud-test.conllu
  raw: >-
    ../../assets/raw_open/zh/wikipedia.txt.xz ../../assets/raw_open/zh/chat_cc0.txt.xz
    ../../assets/raw_open/zh/dialogue_apache.txt.xz ../../assets/raw_open/zh/tatoeba.txt.xz
  gsdsimp: ../../assets/zh_gsdsimp/zh_gsdsimp-ud
  words: 1000000
  characters: 240000
  workers: 2
  teacher: zh-trf

workflows:
  all: [data, words, reader, roles, student, ship, score]
  up-to-teacher: [data, words, reader, roles, teacher]

commands:
  - name: data
    help: Fetch the data and prepare it
    script:
      - python ../../tools/fetch_data.py ${vars.data}
      - python variants.py ../../corpus/zh_variants.txt
      - >-
        python tokens.py ../../assets/zh_words/cc-cedict-words.tsv
        ${vars.gsdsimp}-train.conllu ../../corpus/zh-train.conllu

  - name: words
    help: Have a transformer cut raw text into words, for the segmenter to learn
    script:
      - >-
        python teach_words.py ../../corpus/zh-train.conllu
        ${vars.gsdsimp}-dev.conllu ../../corpus/zh-words.conllu
        --lists ../../assets/zh_words/jieba-dict.txt ../../assets/zh_words/cc-cedict-words.tsv
        --raw ${vars.raw} --characters ${vars.characters}
    deps: [teach_words.py, ../../corpus/zh-train.conllu, ../../assets/raw_open/zh]
    outputs: [../../corpus/zh-words.conllu]

  - name: reader
    help: Train the tokenizer, in the pipeline that cuts the raw text for the teacher
    script:
      - >-
        depgen train reader.cfg ../../corpus/zh-train.conllu ../../corpus/zh-words.conllu
        --dev ${vars.gsdsimp}-dev.conllu --output ../../training/zh-reader
    deps: [reader.cfg, ../../corpus/zh-train.conllu, ../../corpus/zh-words.conllu]
    outputs: [../../training/zh-reader]

  - name: roles
    help: Give the treebanks model-labelled roles
    script:
      - python ../../tools/run_in.py roles ../zh-trf --vars.gsdsimp ${vars.gsdsimp}

  - name: teacher
    help: Train the teacher anew. The student learns from the one that ships, unless it is named
    script:
      - python ../../tools/run_in.py up-to-teacher ../zh-trf

  - name: student
    help: Label the raw text, and teach the network that ships
    script:
      - >-
        depgen distill ${vars.teacher} --like ../../training/zh-reader --preset student.cfg
        --train ${vars.train} --dev ${vars.dev} --one-per-line --raw ${vars.raw}
        --words ${vars.words} --workers ${vars.workers} --work ../../training/zh-stages
        --output ../../training/zh-final
    deps: [student.cfg, ../../configs/parts/student.cfg, ../zh-trf/provenance.json, ../../corpus/zh,
      ../../training/zh-reader, ../../assets/raw_open/zh]
    outputs: [../../training/zh-final]

  - name: ship
    help: Put the student into the package, and record where it came from
    script:
      - >-
        python ../../tools/ship.py zh ../../training/zh-final ${vars.data}
        --workers ${vars.workers}
    deps: [../../training/zh-final]
    outputs: [provenance.json]

  - name: score
    help: Score the shipped pipeline on the test files
    script:
      - python ../../tools/fetch_data.py zh_semeval16/validation
      - >-
        python ../../tools/score.py scores.json zh ${vars.tests} --raw
        --roles ../../assets/zh_semeval16/validation/news.valid.conll
        ../../assets/zh_semeval16/validation/text.valid.conll
    deps: [../../training/zh-final]
    outputs: [scores.json]

  # Stages that `student` runs itself.
  - {name: sentences, script: ["python ../../tools/run_in.py student ."]}
