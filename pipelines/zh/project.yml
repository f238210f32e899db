title: The pipeline zh
description: >-
  Chinese words, tags, trees, roles and names. `python -m spacy project run all` makes it, and goes
  on where it stopped.

# ../en/project.yml has what was tried for all the students. Generated sentences were tried here, in
# the same kind of short run, scored on GSDSimp's dev file and on tests/behaviour/roles.jsonl. They
# are kept for the rare constructions, at a small cost on the treebank.
#
#                               LAS    Roles  Cases of roles passed
#   Without them                71.67  66.19  80%
#   With 8,000 of them          71.18  65.84  86%

vars:
  data: zh_gsdsimp zh_uner zh_words raw_open/zh
  roles: ../../corpus/zh-student
  train: ../../corpus/zh-student/train.conllup
  dev: ../../corpus/zh-student/dev.conllup
  tests: ../../assets/zh_gsdsimp/zh_gsdsimp-ud-test.conllu
  raw: >-
    ../../assets/raw_open/zh/wikipedia.txt.xz ../../assets/raw_open/zh/chat_cc0.txt.xz
    ../../assets/raw_open/zh/dialogue_apache.txt.xz ../../assets/raw_open/zh/tatoeba.txt.xz
  more_raw: ../../assets/raw_open/zh/luxun.txt.xz ../../assets/raw_open/zh/laws.txt.xz
  gsdsimp: ../../assets/zh_gsdsimp/zh_gsdsimp-ud
  names: ../../assets/zh_uner/zh_gsdsimp-ud
  words: 6000000  # more than there are, so that all are labelled
  generated: 12000
  confidence_options: ""
  lists: ../../assets/zh_words/jieba-dict.txt ../../assets/zh_words/cc-cedict-words.tsv
  split: ../../corpus/zh-characters
  characters: 240000
  # Users' word counts depend on the segmenter, so it is replaced only by a clearly better one. More
  # characters, fewer epochs or other raw statistics do not give that. Empty this to ship a new one.
  ship_options: --keep-tokenizer
  workers: 2
  teacher: zh-trf

workflows:
  all: [data, words, reader, roles, generate, student, ship, score]
  up-to-teacher: [data, words, reader, teacher]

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
        python characters.py split ../../corpus/zh-train.conllu ${vars.split}-train.conllup
        --lists ${vars.lists}
      - >-
        python tokens.py ../../assets/zh_words/cc-cedict-words.tsv
        ${vars.gsdsimp}-dev.conllu ../../corpus/zh-dev.conllu
      - >-
        python characters.py split ../../corpus/zh-dev.conllu ${vars.split}-dev.conllup
        --lists ${vars.lists}
      - >-
        depgen train word-teacher.cfg ${vars.split}-train.conllup --dev ${vars.split}-dev.conllup
        --corpora.train.gold_tags true --corpora.dev.gold_tags true
        --output ../../training/zh-word-teacher
      - >-
        python characters.py cut ../../training/zh-word-teacher ../../corpus/zh-words.conllu
        --lists ${vars.lists} --raw ${vars.raw} --characters ${vars.characters}
    deps: [characters.py, word-teacher.cfg, ../../corpus/zh-train.conllu, ../../assets/raw_open/zh]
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
    help: Give the treebank the teacher's roles, overruled where its own annotation is sure
    script:
      - >-
        python ../carried-roles/carry.py ${vars.teacher} zh ${vars.roles}-found
        ../../corpus/zh-train.conllu ${vars.gsdsimp}-dev.conllu --teacher
      - python ../carried-roles/correct.py zh ${vars.roles} ${vars.roles}-found
      - python ../add_names.py ${vars.roles}/zh-train.conllup ${vars.names}-train.iob2 ${vars.train}
      - >-
        python ../add_names.py ${vars.roles}/zh_gsdsimp-ud-dev.conllup ${vars.names}-dev.iob2
        ${vars.dev}
    deps: [../carried-roles/correct.py, ../carried-roles/sure_roles.py, ../zh-trf/provenance.json,
      ../../corpus/zh-train.conllu, ../../assets/zh_uner]
    outputs: ["${vars.roles}"]

  - name: teacher
    help: Train the teacher anew. The student learns from the one that ships, unless it is named
    script:
      - python ../../tools/run_in.py up-to-teacher ../zh-trf

  - name: generate
    help: Generate sentences with rare constructions
    script:
      - >-
        python ../generate.py ${vars.teacher} grammar.txt ${vars.train}
        ../../corpus/zh-generated.conllup --sentences ${vars.generated}
    deps: [../generate.py, grammar.txt, ../zh-trf/provenance.json, "${vars.roles}"]
    outputs: [../../corpus/zh-generated.conllup]

  - name: student
    help: Label the raw text, and teach the network that ships
    script:
      - >-
        depgen distill ${vars.teacher} --like ../../training/zh-reader --preset student.cfg
        --train ${vars.train} ../../corpus/zh-generated.conllup --dev ${vars.dev} --one-per-line
        --raw ${vars.raw} ${vars.more_raw} --words ${vars.words} --workers ${vars.workers}
        --work ../../training/zh-stages --output ../../training/zh-final
    deps: [student.cfg, ../../configs/parts/student.cfg, ../../corpus/zh-generated.conllup,
      "${vars.roles}", ../../training/zh-reader, ../../assets/raw_open/zh]
    outputs: [../../training/zh-final]

  - name: ship
    help: Put the student into the package, and record where it came from
    script:
      - >-
        python ../../tools/ship.py zh ../../training/zh-final ${vars.data}
        --workers ${vars.workers} ${vars.ship_options}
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
        --names ${vars.names}-test.iob2
    deps: [../../training/zh-final]
    outputs: [scores.json]

  - name: confidence
    help: Fit `fact.prob` to the shipped pipeline, on a treebank that it has not trained on
    script:
      - >-
        python ../../tools/fit_confidence.py zh ${vars.gsdsimp}-dev.conllu --near en
        ${vars.confidence_options}

  # Stages that `student` runs itself.
  - {name: sentences, script: ["python ../../tools/run_in.py student ."]}
