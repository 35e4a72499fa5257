appId: org.rulewright.editor
productName: Rulewright
directories:
  output: release
files:
  - dist/**
  - samples/**
  - "!dist/types"
# No dependency has native code.
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  # Changing a fuse breaks the signature, without which Apple silicon will not start the app.
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: sch
    name: Schematron rules
    mimeType: application/x-schematron+xml
    role: Editor
linux:
  category: Development
  target: AppImage
mac:
  category: public.app-category.developer-tools
  target: dmg
win:
  target: nsis
