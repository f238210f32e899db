title: Lexicons for the linear parser
description: >-
  What classes of word forms and other lexicons give on French medical text.

vars:
  fr_raw: ../../assets/raw/fr_general.txt.xz ../../assets/raw/fr_medical.txt.xz

commands:
  - name: source-parser
    help: Split Sequoia by domain, and train the fast preset on the source domain
    script:
      - python ../../tools/fetch_data.py fr_sequoia
      - python ../../tools/make_splits.py french-domains ../../assets ../../corpus
      - >-
        depgen train fast ../../corpus/fr_source-train.conllu
        --dev ../../corpus/fr_source-dev.conllu --lang fr --output ../../training/fr-source
    deps: [../../tools/make_splits.py, ../../configs/former/fast.cfg]
    outputs: [../../training/fr-source]

  - name: classes
    help: Classes of word forms from all the French text, and what they give the fast preset
    script:
      - python ../../tools/fetch_data.py raw/fr
      - >-
        depgen lexicon classes ../../training/fr-source ${vars.fr_raw} --one-per-line
        --output ../../training/fr-classes.lex
      - python form_classes.py ../../corpus ../../training/fr-classes.lex results/form-classes.json
    deps: [../../training/fr-source, form_classes.py]
    outputs: [../../training/fr-classes.lex, results/form-classes.json]

  - name: other-lexicons
    help: What lexicons from a transformer and from parsed text give the fast preset
    script:
      - python ../../tools/fetch_data.py raw/fr
      - >-
        python other_lexicons.py ../../corpus ../../training/fr-source results/other-lexicons.md
        ${vars.fr_raw}
    deps: [../../training/fr-source, other_lexicons.py]
    outputs: [results/other-lexicons.md]
