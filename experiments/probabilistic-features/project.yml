title: Probabilistic lexical generalization
description: >-
  Tables 2 to 4 of Henestroza Anguiano and Candito (2012).

vars:
  fr_raw: ../../assets/raw/fr_general.txt.xz ../../assets/raw/fr_medical.txt.xz
  lefff: ../../assets/fr_lefff/lefff-3.4.mlex

commands:
  - name: thesaurus
    help: A thesaurus from all the French text, by a parser of Deep Sequoia's surface trees
    script:
      - python ../../tools/fetch_data.py fr_deep_sequoia fr_lefff raw/fr
      - python ../../tools/make_splits.py french-surface ../../assets ../../corpus
      - >-
        depgen train fast ../../corpus/ftb_source-train.conllu
        --dev ../../corpus/ftb_source-dev.conllu --lang fr --dictionary ${vars.lefff}
        --output ../../training/fr-surface
      - >-
        depgen lexicon thesaurus ../../training/fr-surface ${vars.fr_raw} --one-per-line
        --output ../../training/fr-thesaurus.lex
    deps: [../../tools/make_splits.py, ../../configs/former/fast.cfg]
    outputs: [../../training/fr-thesaurus.lex]

  - name: probabilistic-tables
    help: Tables 2-4 of Henestroza Anguiano and Candito
    script:
      - python ../../tools/fetch_data.py wordnet
      - >-
        python probabilistic_features.py ../../corpus ../../training/fr-thesaurus.lex ${vars.lefff}
        ../../assets/wordnet results/probabilistic-features.md
    deps: [../../training/fr-thesaurus.lex, probabilistic_features.py]
    outputs: [results/probabilistic-features.md]
