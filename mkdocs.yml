site_name: jointmodels
use_directory_urls: false
hooks: [docs/mkdocs_hooks.py]
watch: [README.md, CHANGELOG.md, CONTRIBUTING.md]

theme:
  name: material
  font: false
  features: [content.code.copy, navigation.footer, search.highlight]

extra_css: [docs/site.css]

markdown_extensions:
  - pymdownx.arithmatex: { generic: true, inline_syntax: [dollar], block_syntax: [dollar] }
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: { permalink: true }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: null
            filters: ["!^_"]
            merge_init_into_class: true
            separate_signature: true
            show_if_no_docstring: true
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

not_in_nav: |
  /records/
  /docs/validation/

nav:
  - Home: README.md
  - docs/install.md
  - docs/choosing.md
  - Tutorials:
      - docs/tutorials/my-frame.md
      - docs/tutorials/my-building.md
      - docs/tutorials/assessment.md
      - docs/tutorials/fragility-study.md
      - docs/tutorials/my-specimen.md
      - docs/tutorials/calibration.md
      - docs/tutorials/my-script.md
  - Describing a structure:
      - docs/model-file.md
      - docs/whole-buildings.md
      - docs/walls.md
      - docs/infills.md
      - docs/model-keys.md
  - Commands:
      - docs/command-line.md
      - docs/analyses.md
      - docs/check.md
      - docs/assessment.md
      - docs/calibration.md
      - docs/fragility.md
      - docs/export.md
  - Files:
      - docs/records.md
      - docs/files.md
      - docs/results.md
      - docs/report.md
  - Joints:
      - docs/mechanics/auto-joints.md
      - docs/mechanics/park-joint.md
      - docs/mechanics/joint-options.md
      - docs/mechanics/joint-strength.md
      - docs/mechanics/bond.md
      - docs/mechanics/anchorage.md
  - Members:
      - docs/mechanics/member-failure.md
      - docs/mechanics/hinge-members.md
      - docs/mechanics/single-crack-hinge.md
      - docs/mechanics/slotted-beam.md
      - docs/mechanics/slab.md
      - docs/mechanics/column-shear.md
  - Measured figures:
      - docs/validation.md
      - docs/columns.md
      - docs/buildings.md
      - docs/performance.md
  - Python:
      - docs/api.md
      - reference.md
  - The project:
      - CHANGELOG.md
      - docs/compatibility.md
      - docs/architecture.md
      - CONTRIBUTING.md
