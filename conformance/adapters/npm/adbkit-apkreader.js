// An adapter for the manifest parser behind ApkReader.readManifest().
"use strict";
const ManifestParser = require("@devicefarmer/adbkit-apkreader/lib/apkreader/parser/manifest");
const { serve } = require("./serve");

serve("adbkit-apkreader", (data) => {
  const manifest = new ManifestParser(data).parse();
  return {
    package: manifest.package,
    shared_user: manifest.sharedUserId,
    permissions: manifest.usesPermissions.map((permission) => permission.name),
  };
});
