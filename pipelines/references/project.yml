title: The model of pronouns
description: >-
  Makes the files in spacy_depgen/lang/ from which English and French pronouns are resolved. Run
  `python -m spacy project run all` again whenever `en` or `fr` has new weights, and keep a
  language's old file if the new one is less precise, as it was for the present `fr`.

workflows:
  all: [data, genders, train]

commands:
  - name: data
    help: Fetch the data and turn it into CorefUD files
    script:
      - >-
        python ../../tools/fetch_data.py en_gum_open en_litbank fr_litbank fr_democrat
        fr_deep_sequoia wordnet/wordnet-3.0 raw_open/en raw_open/fr
      - python to_corefud.py ../../assets ../../corpus/coref

  - name: genders
    help: Count the pronouns that follow each noun and name in raw text
    script:
      - python genders.py en ../../assets/raw_open/en --wordnet ../../assets/wordnet/wordnet-3.0
      - >-
        python genders.py fr ../../assets/raw_open/fr --people ../../assets/fr_litbank/sacr.tar.xz
        --supersenses ../../assets/fr_deep_sequoia/deep_sequoia-train.conllup
    deps: [genders.py, ../../assets/raw_open/en, ../../assets/raw_open/fr]
    outputs: [../../spacy_depgen/lang/en/genders.tsv, ../../spacy_depgen/lang/fr/genders.tsv]

  - name: train
    help: Fit the ranker, and print its precision and recall on the dev files at several thresholds
    script:
      - >-
        python train.py
        --train en ../../assets/en_gum_open/en_gum_open-train.conllu ../../corpus/coref/en-litbank.conllu
        --train fr ../../corpus/coref/fr-litbank.conllu
        --dev en ../../assets/en_gum_open/en_gum_open-dev.conllu
        --dev fr ../../corpus/coref/fr-story.conllu
