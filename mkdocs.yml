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
  - Guides:
      - facts.md
      - from-spacy.md
      - transformers.md
      - choosing.md
      - adaptation.md
      - fine-tuning.md
      - search.md
      - raw-text.md
      - lexicons.md
  - Pipelines:
      - cards/en.md
      - cards/fr.md
      - cards/zh.md
      - cards/fr-deep.md
  - Reference:
      - glossary.md
      - commands.md
      - components.md
      - graphs.md
      - linear.md
      - formats.md
      - api.md
  - Evidence:
      - results.md
      - experiments.md
      - data.md
      - papers.md
  - development.md
