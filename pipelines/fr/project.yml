title: The pipeline fr
description: >-
  French tags, lemmas, trees, roles and names. `python -m spacy project run all` makes it, and goes
  on where it stopped.

vars:
  data: fr_sequoia fr_gsd fr_parisstories fr_rhapsodie fr_deep_sequoia fr_lefff raw_open/fr
  treebanks: >-
    ../../assets/fr_sequoia/fr_sequoia-ud-train.conllu ../../assets/fr_gsd/fr_gsd-ud-dev.conllu
    ../../assets/fr_gsd/fr_gsd-ud-train-questions.conllu
    ../../assets/fr_parisstories/fr_parisstories-ud-train.conllu
    ../../assets/fr_rhapsodie/fr_rhapsodie-ud-train.conllu
  roles: ../../corpus/fr-student
  sequoia: ../../corpus/fr-student/train.conllup
  others: >-
    ../../corpus/fr-student/fr_gsd-ud-dev.conllup
    ../../corpus/fr-student/fr_gsd-ud-train-questions.conllup
    ../../corpus/fr-student/fr_parisstories-ud-train.conllup
    ../../corpus/fr-student/fr_rhapsodie-ud-train.conllup
  dev: ../../corpus/fr-student/dev.conllup
  deep: ../../assets/fr_deep_sequoia/deep_sequoia
  tests: >-
    ../../assets/fr_sequoia/fr_sequoia-ud-test.conllu ../../assets/fr_gsd/fr_gsd-ud-test.conllu
    ../../assets/fr_parisstories/fr_parisstories-ud-test.conllu
    ../../assets/fr_rhapsodie/fr_rhapsodie-ud-test.conllu
  raw: >-
    ../../assets/raw_open/fr/wikipedia_vikidia.txt.xz ../../assets/raw_open/fr/assemblee.txt.xz
    ../../assets/raw_open/fr/tatoeba.txt.xz ../../assets/raw_open/fr/novels.txt.xz
    ../../assets/raw_open/fr/theatre.txt.xz ../../assets/raw_open/fr/wikisource.txt.xz
  lefff: ../../assets/fr_lefff/lefff-3.4.mlex
  words: 5250000
  generated: 5000
  confidence_options: ""
  workers: 2
  teacher: fr-trf

workflows:
  all: [data, reader, roles, generate, student, ship, score]
  up-to-teacher: [data, reader, teacher]

commands:
  - name: data
    help: Fetch the data and prepare it
    script:
      - python ../../tools/fetch_data.py ${vars.data}
      - >-
        python dictionary.py ${vars.lefff} ../../assets/raw_open/fr
        ../../corpus/fr.dict

  - name: reader
    help: Train the tokenizer, in the pipeline that cuts the raw text for the teacher
    script:
      - >-
        depgen train reader.cfg ${vars.treebanks}
        --dev ../../assets/fr_sequoia/fr_sequoia-ud-dev.conllu --dictionary ../../corpus/fr.dict
        --output ../../training/fr-reader
    deps: [reader.cfg, ../../corpus/fr.dict, ../../assets/fr_sequoia, ../../assets/fr_gsd,
      ../../assets/fr_parisstories, ../../assets/fr_rhapsodie]
    outputs: [../../training/fr-reader]

  - name: roles
    help: Give the treebanks the teacher's roles, overruled where their own annotation is sure
    script:
      - >-
        python ../carried-roles/carry.py ${vars.teacher} fr ${vars.roles}-found ${vars.treebanks}
        ../../assets/fr_sequoia/fr_sequoia-ud-dev.conllu --teacher
      - >-
        python ../carried-roles/correct.py fr ${vars.roles} ${vars.roles}-found
        --deep ${vars.deep}-train.conllup ${vars.deep}-dev.conllup
      - >-
        python ../add_names.py ${vars.roles}/fr_sequoia-ud-train.conllup ${vars.deep}-train.conllup
        ${vars.sequoia}
      - >-
        python ../add_names.py ${vars.roles}/fr_sequoia-ud-dev.conllup ${vars.deep}-dev.conllup
        ${vars.dev}
    deps: [../carried-roles/correct.py, ../carried-roles/sure_roles.py, ../fr-trf/provenance.json,
      ../../assets/fr_sequoia, ../../assets/fr_deep_sequoia]
    outputs: ["${vars.roles}"]

  - name: teacher
    help: Train the teacher anew. The student learns from the one that ships, unless it is named
    script:
      - python ../../tools/run_in.py up-to-teacher ../fr-trf

  - name: generate
    help: Generate sentences with rare constructions
    script:
      - >-
        python ../generate.py ${vars.teacher} grammar.txt ${vars.sequoia}
        ../../corpus/fr-generated.conllup --sentences ${vars.generated} --lefff ${vars.lefff}
    deps: [../generate.py, grammar.txt, ../fr-trf/provenance.json, "${vars.roles}"]
    outputs: [../../corpus/fr-generated.conllup]

  - name: student
    help: Label the raw text, and teach the network that ships
    script:
      - >-
        depgen distill ${vars.teacher} --like ../../training/fr-reader --preset student.cfg
        --train ${vars.sequoia} ${vars.others} ../../corpus/fr-generated.conllup --dev ${vars.dev}
        --one-per-line --raw ${vars.raw} --words ${vars.words} --workers ${vars.workers}
        --work ../../training/fr-stages --output ../../training/fr-final
    deps: [student.cfg, ../../configs/parts/student.cfg, ../../corpus/fr-generated.conllup,
      "${vars.roles}", ../../training/fr-reader, ../../assets/raw_open/fr]
    outputs: [../../training/fr-final]

  - name: ship
    help: Put the student into the package, and record where it came from
    script:
      - >-
        python ../../tools/ship.py fr ../../training/fr-final ${vars.data}
        --workers ${vars.workers}
    deps: [../../training/fr-final]
    outputs: [provenance.json]

  - name: score
    help: Score the shipped pipeline on the test files
    script:
      - >-
        python ../add_names.py ../../assets/fr_sequoia/fr_sequoia-ud-test.conllu
        ${vars.deep}-test.conllup ../../corpus/fr-names-test.conllup
      - >-
        python ../../tools/score.py scores.json fr ${vars.tests} --raw
        --roles ${vars.deep}-test.conllup --names ../../corpus/fr-names-test.conllup
    deps: [../../training/fr-final]
    outputs: [scores.json]

  - name: confidence
    help: Fit `fact.prob` to the shipped pipeline, on treebanks that it has not trained on
    script:
      - >-
        python ../../tools/fit_confidence.py fr ../../assets/fr_sequoia/fr_sequoia-ud-dev.conllu
        ../../assets/fr_parisstories/fr_parisstories-ud-dev.conllu
        ../../assets/fr_rhapsodie/fr_rhapsodie-ud-dev.conllu
        ${vars.confidence_options}

  # Stages that `student` runs itself.
  - {name: control, script: ["python ../../tools/run_in.py student ."]}
  - {name: further, script: ["python ../../tools/run_in.py student ."]}
  - {name: sentences, script: ["python ../../tools/run_in.py student ."]}
