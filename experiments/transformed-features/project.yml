title: Transformed features
description: >-
  Table 3 of Wu (2017), on French and Chinese.

vars:
  fr: ../../assets/fr_sequoia/fr_sequoia-ud
  fr_raw: ../../assets/raw/fr_general.txt.xz ../../assets/raw/fr_medical.txt.xz
  zh_raw: ../../assets/raw/zh_general.txt.xz ../../assets/raw/zh_narrative.txt.xz
  gsdsimp: ../../assets/zh_gsdsimp/zh_gsdsimp-ud

commands:
  - name: transformed-fr
    help: Table 3 of Wu, on French
    script:
      - python ../../tools/fetch_data.py fr_sequoia raw/fr
      - python transformed_features.py ${vars.fr} fr 0.2 results/transformed-fr.md ${vars.fr_raw}
    deps: [transformed_features.py]
    outputs: [results/transformed-fr.md]

  - name: transformed-zh
    help: Table 3 of Wu and its plots, on Chinese
    script:
      - python ../../tools/fetch_data.py zh_gsdsimp raw/zh
      - >-
        python transformed_features.py ${vars.gsdsimp} zh 0.5 results/transformed-zh.md
        ${vars.zh_raw} --plot ../../docs/transformed-zh.svg
    deps: [transformed_features.py]
    outputs: [results/transformed-zh.md, ../../docs/transformed-zh.svg]
