title: Ma's variants
description: >-
  The character CNN, the CRF loss and the probe of Ma's lecture on neural dependency parsing.

vars:
  fr: ../../assets/fr_sequoia/fr_sequoia-ud

commands:
  - name: lecture
    help: The character CNN, the CRF loss, the non-projective linear model and the probe
    script:
      - python ../../tools/fetch_data.py fr_sequoia
      - python lecture_variants.py ${vars.fr} results/lecture.md
    deps: [lecture_variants.py, ../../configs/former/compact.cfg, ../../configs/papers/graph1.cfg]
    outputs: [results/lecture.md]
