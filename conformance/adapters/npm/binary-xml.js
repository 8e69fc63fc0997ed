// An adapter for binary-xml. Its tree has no resource ids, so attributes are found by their names.
"use strict";
const BinaryXml = require("binary-xml");
const { serve } = require("./serve");

const ANDROID = "http://schemas.android.com/apk/res/android";
const REQUESTS = ["uses-permission", "uses-permission-sdk-23", "uses-permission-sdk-m"];

/**
 * @param {import("binary-xml").Element} element
 * @param {string | null} namespace
 * @param {string} name
 */
function valueOf(element, namespace, name) {
  return element.attributes.find((each) => each.namespaceURI === namespace && each.name === name)
    ?.typedValue.value;
}

serve("binary-xml", (data) => {
  const root = new BinaryXml(data).parse();
  if (root?.nodeName !== "manifest") throw new Error("the root is not a manifest");
  return {
    package: valueOf(root, null, "package"),
    shared_user: valueOf(root, ANDROID, "sharedUserId"),
    permissions: root.childNodes
      .filter((child) => REQUESTS.includes(child.nodeName))
      .map((child) => valueOf(child, ANDROID, "name")),
  };
});
