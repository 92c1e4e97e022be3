- id: netcheck
  name: netcheck
  description: Check network descriptions against ГОСТ Р 53111-2008.
  entry: netcheck audit
  language: python
  # `.netcheck.yaml` holds settings, so a description needs a name before that ending.
  files: (^|/)(network|[^/]+\.netcheck)\.ya?ml$
  require_serial: true
