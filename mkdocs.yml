site_name: spacy-depgen
theme: readthedocs
validation:
  anchors: warn
  omitted_files: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            show_root_heading: true
            show_source: false
            heading_level: 3
nav:
  - index.md
  - Tutorial:
      - facts.md
      - studies.md
  - Guides:
      - events.md
      - from-spacy.md
      - choosing.md
      - adaptation.md
      - fine-tuning.md
      - transformers.md
      - languages.md
      - search.md
      - raw-text.md
  - Reference:
      - glossary.md
      - commands.md
      - components.md
      - graphs.md
      - formats.md
      - api.md
      - results.md
      - data.md
      - Pipelines:
          - cards/en.md
          - cards/fr.md
          - cards/zh.md
          - cards/en-trf.md
          - cards/fr-trf.md
          - cards/zh-trf.md
          - cards/fr-deep.md
  - Research:
      - papers.md
      - linear.md
      - lexicons.md
      - experiments.md
  - development.md
