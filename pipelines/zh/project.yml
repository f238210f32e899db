title: The pipeline zh
description: >-
  Chinese words, tags, trees and roles. `python -m spacy project run all` makes it, and goes on
  where it stopped.

vars:
  data: zh_gsdsimp zh_words raw_open/zh en_propbank fr_sequoia fr_gsd
  train: ../../corpus/roles/zh-train.conllup
  dev: ../../corpus/roles/zh_gsdsimp-ud-dev.conllup
  tests: ../../assets/zh_gsdsimp/zh_gsdsimp-ud-test.conllu
  raw: >-
    ../../assets/raw_open/zh/wikipedia.txt.xz ../../assets/raw_open/zh/chat_cc0.txt.xz
    ../../assets/raw_open/zh/dialogue_apache.txt.xz ../../assets/raw_open/zh/tatoeba.txt.xz
  words: 1000000
  characters: 240000
  sentence_steps: 2500

workflows:
  all: [data, words, reader, roles, teacher, student, sentences, ship, score]
  up-to-teacher: [data, words, reader, roles, teacher]

commands:
  - name: data
    help: Fetch the data and prepare it
    script:
      - python ../../tools/fetch_data.py ${vars.data}
      - python variants.py ../../corpus/zh_variants.txt
      - >-
        python tokens.py ../../assets/zh_words/cc-cedict-words.tsv
        ../../assets/zh_gsdsimp/zh_gsdsimp-ud-train.conllu ../../corpus/zh-train.conllu

  - name: words
    help: Have a transformer cut raw text into words, for the segmenter to learn
    script:
      - >-
        python teach_words.py ../../corpus/zh-train.conllu
        ../../assets/zh_gsdsimp/zh_gsdsimp-ud-dev.conllu ../../corpus/zh-words.conllu
        --lists ../../assets/zh_words/jieba-dict.txt ../../assets/zh_words/cc-cedict-words.tsv
        --raw ${vars.raw} --characters ${vars.characters}
    deps: [teach_words.py, ../../corpus/zh-train.conllu]
    outputs: [../../corpus/zh-words.conllu]

  - name: reader
    help: Train the tokenizer, in the pipeline that cuts the raw text for the teacher
    script:
      - >-
        depgen train reader.cfg ../../corpus/zh-train.conllu ../../corpus/zh-words.conllu
        --dev ../../assets/zh_gsdsimp/zh_gsdsimp-ud-dev.conllu --output ../../training/zh-reader
    deps: [reader.cfg, ../../corpus/zh-words.conllu]
    outputs: [../../training/zh-reader]

  - name: roles
    help: Give the treebanks model-labelled roles
    script:
      - python -m spacy project run all ../carried-roles
      - >-
        python ../carried-roles/carry.py ../../training/carrier zh ../../corpus/roles
        ../../corpus/zh-train.conllu ../../assets/zh_gsdsimp/zh_gsdsimp-ud-dev.conllu
    deps: [../carried-roles/sure_roles.py]

  - name: teacher
    help: Train the transformer that labels the raw text
    script:
      - >-
        depgen train teacher.cfg ${vars.train} --dev ${vars.dev}
        --initialize.components.parser.variants ../../corpus/zh_variants.txt --resume
        --output ../../training/zh-teacher
    deps: [teacher.cfg]
    outputs: [../../training/zh-teacher]

  - name: student
    help: Label the raw text, and teach the network that ships
    script:
      - >-
        depgen distill ../../training/zh-teacher --like ../../training/zh-reader
        --preset student.cfg --train ${vars.train} --dev ${vars.dev} --one-per-line
        --raw ${vars.raw} --words ${vars.words} --work ../../training/zh-stages
        --output ../../training/zh-student
    deps: [student.cfg, ../../training/zh-teacher]
    outputs: [../../training/zh-student]

  - name: sentences
    help: Train the sentence network further
    script:
      - >-
        python ../../tools/teach_sentences.py ../../training/zh-student ../../training/zh-final
        --train ${vars.train} --dev ${vars.dev} --work ../../training/zh-stages
        --steps ${vars.sentence_steps}
    deps: [../../training/zh-student]
    outputs: [../../training/zh-final]

  - name: ship
    help: Put the student into the package, and record where it came from
    script:
      - python ../../tools/ship.py zh ../../training/zh-final ${vars.data}
    deps: [../../training/zh-final]
    outputs: [provenance.json]

  - name: score
    help: Score the teacher and the shipped pipeline on the test files
    script:
      - python ../../tools/fetch_data.py zh_semeval16/validation
      - >-
        python ../../tools/score.py teacher-scores.json ../../training/zh-teacher
        ../../assets/zh_gsdsimp/zh_gsdsimp-ud-test.conllu
        --roles ../../assets/zh_semeval16/validation/news.valid.conll
        ../../assets/zh_semeval16/validation/text.valid.conll
      - >-
        python ../../tools/score.py scores.json zh ${vars.tests} --raw
        --roles ../../assets/zh_semeval16/validation/news.valid.conll
        ../../assets/zh_semeval16/validation/text.valid.conll
    deps: [../../training/zh-final]
    outputs: [scores.json, teacher-scores.json]
