title: Transition systems for graphs
description: >-
  The ablation of Artsymenia et al. (2016), and the templates of Wang. Run `data-graphs` and
  `train-zh` from the root first.

vars:
  semeval: ../../assets/zh_semeval16
  semeval_dev: >-
    ../../assets/zh_semeval16/validation/news.valid.conll
    ../../assets/zh_semeval16/validation/text.valid.conll

commands:
  - name: swap-tables
    help: The ablation of Artsymenia et al.
    script:
      - >-
        python swap_ablation.py ../../corpus/zh_graphs-train.conll ../../corpus/zh_graphs-dev.conll
        ${vars.semeval}/validation ../../training/zh-biaffine results/swap-ablation.md
    deps:
      - ../../corpus/zh_graphs-train.conll
      - ../../corpus/zh_graphs-dev.conll
      - ../../training/zh-biaffine
      - swap_ablation.py
    outputs: [results/swap-ablation.md]

  - name: wang
    help: The same with Wang's own templates and a beam of 32
    script:
      - >-
        depgen train two-list ../../corpus/zh_graphs-train.conll
        --dev ../../corpus/zh_graphs-dev.conll --lang zh --gold-tags
        --components.parser.templates wang --components.parser.beam 32
        --output ../../training/zh-wang
      - >-
        python ../../tools/score.py results/zh-wang.json ../../training/zh-wang ${vars.semeval_dev}
        --gold-tags
    deps:
      - ../../corpus/zh_graphs-train.conll
      - ../../corpus/zh_graphs-dev.conll
      - ../../tools/score.py
      - ../../configs/papers/two-list.cfg
    outputs: [../../training/zh-wang, results/zh-wang.json]
