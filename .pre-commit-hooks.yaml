- id: go-method-lens
  name: Go Method Lens
  description: Reports bugs in Go methods and their receivers.
  language: node
  entry: go-method-lens check
  args: [--severity, warning]
  types: [go]
  exclude: (^|/)(vendor|testdata)/
  # One process reads each package once, and has threads of its own.
  require_serial: true
