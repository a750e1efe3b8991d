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
  - dist/icon.png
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
  # Setting a fuse breaks Electron's own signature, and Apple silicon runs nothing without one.
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: tagwright
    name: Tagwright project
    description: Tagwright project
    # Linux associates by this alone.
    mimeType: application/x-tagwright
    role: Editor

win:
  icon: icon.ico
  target: [nsis, portable]
nsis:
  # The user chooses between this account, which needs no administrator, and all. The file association follows suit.
  oneClick: false
  allowToChangeInstallationDirectory: true
  artifactName: ${productName}-${version}-setup.${ext}
portable:
  artifactName: ${productName}-${version}-portable.${ext}

linux:
  icon: icons
  target: [AppImage]
  category: Development
  syncDesktopName: true
appImage:
  # The default is --no-sandbox.
  executableArgs: []

mac:
  icon: icon.icns
  target: [dmg]
  category: public.app-category.developer-tools
