appId: org.rulewright.editor
productName: Rulewright
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: build
icon: build/icon.png
extraMetadata:
  # A deb must name a home page. The workflow puts the repository's address here.
  homepage: https://rulewright.invalid
files:
  - dist/**
  - samples/**
  - LICENSE
  - "!dist/types"
  - "!**/*.{map,ts,mts,cts}"
# No dependency has native code.
npmRebuild: false
# The app does not update itself.
publish: null
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Changing a fuse breaks the signature, without which Apple silicon will not start the app.
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: sch
    name: Schematron
    description: Schematron rules
    mimeType: application/x-schematron+xml
    role: Editor
linux:
  category: Development
  # `rulewright` is the command line, which npm installs.
  executableName: rulewright-editor
  maintainer: The Rulewright maintainers
  syncDesktopName: true
  target: [AppImage, deb]
mac:
  category: public.app-category.developer-tools
  target:
    - target: dmg
      arch: [arm64, x64]
win:
  target: nsis
nsis:
  oneClick: false
  # electron-builder registers file associations only in an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
