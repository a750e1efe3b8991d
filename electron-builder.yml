# appId and productName are frozen: the users' stored projects hang on them.
appId: app.tagwright.studio
productName: Tagwright
directories:
  output: release
  buildResources: resources
# The build bundles every dependency, so no node_modules are packed.
files:
  - dist/main.cjs
  - dist/preload.cjs
  - dist/tagwright.html
  - package.json
extraResources:
  - from: dist/THIRD-PARTY-NOTICES.md
    to: THIRD-PARTY-NOTICES.md
asar: true
npmRebuild: false
publish: null
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
fileAssociations:
  - ext: tagwright
    name: Tagwright project
    role: Editor

win:
  target: [nsis, portable]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  artifactName: ${productName}-${version}-setup.${ext}
portable:
  artifactName: ${productName}-${version}-portable.${ext}

linux:
  target: [AppImage]
  category: Development

mac:
  target: [dmg]
  category: public.app-category.developer-tools
