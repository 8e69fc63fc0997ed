// As much of the two packages as the adapters use. Neither ships types.
declare module "binary-xml" {
  class BinaryXml {
    constructor(data: Buffer);
    parse(): BinaryXml.Element | null;
  }
  namespace BinaryXml {
    interface Element {
      nodeName: string;
      attributes: { namespaceURI: string | null; name: string; typedValue: { value: unknown } }[];
      childNodes: Element[];
    }
  }
  export = BinaryXml;
}

declare module "@devicefarmer/adbkit-apkreader/lib/apkreader/parser/manifest" {
  class ManifestParser {
    constructor(data: Buffer);
    parse(): { package?: unknown; sharedUserId?: unknown; usesPermissions: { name?: unknown }[] };
  }
  export = ManifestParser;
}
