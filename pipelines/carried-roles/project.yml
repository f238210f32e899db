title: Roles for French and Chinese
description: >-
  Trains the carrier, which learns roles in English and trees in three languages. carry.py then
  labels the French and Chinese treebanks with it.

vars:
  workers: 1

workflows:
  all: [data, carrier]

commands:
  - name: data
    help: Fetch the treebanks
    script:
      - python ../../tools/fetch_data.py en_propbank fr_sequoia fr_gsd zh_gsdsimp
      - >-
        depgen convert ../../assets/fr_sequoia/fr_sequoia-ud-train.conllu
        ../../corpus/carrier-fr/sequoia.conllu
      - depgen convert ../../assets/fr_gsd/fr_gsd-ud-dev.conllu ../../corpus/carrier-fr/gsd.conllu
      - >-
        depgen convert ../../assets/fr_gsd/fr_gsd-ud-train-questions.conllu
        ../../corpus/carrier-fr/gsd-questions.conllu

  - name: carrier
    help: Train it. Each of its three inputs is one language
    script:
      - >-
        depgen train carrier.cfg ../../assets/en_propbank/en_ewt-pb-train.conllup
        ../../corpus/carrier-fr ../../assets/zh_gsdsimp/zh_gsdsimp-ud-train.conllu
        --dev ../../assets/en_propbank/en_ewt-pb-dev.conllup
        --paths.rolesets ../../assets/en_propbank/rolesets-3.1.jsonl --resume
        --workers ${vars.workers} --output ../../training/carrier
    deps: [carrier.cfg, ../../corpus/carrier-fr, ../../assets/en_propbank, ../../assets/zh_gsdsimp]
    outputs: [../../training/carrier]
