- id: netcheck
  name: netcheck
  description: Check network descriptions against ГОСТ Р 53111-2008.
  entry: netcheck audit
  language: python
  # `.netcheck.yaml` holds settings, so a description needs a name before that ending.
  files: (^|/)(network|[^/]+\.netcheck)\.ya?ml$
  require_serial: true

- id: netcheck-regressions
  name: netcheck (regressions)
  description: Block a commit only if a check newly fails, or a failing value gets worse.
  entry: netcheck audit --since HEAD
  verbose: true  # or old failures would be hidden whenever the hook passes
  language: python
  files: (^|/)(network|[^/]+\.netcheck)\.ya?ml$
  require_serial: true
