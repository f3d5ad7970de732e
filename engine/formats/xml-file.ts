/** The container of .rbxlx and .rbxmx files. rojo-rbx/rbx-dom's docs/xml.md specifies it. */
import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { textToBytes } from '../syntax/bytes';
import { checkDepth, type Allowance } from './limits';
import { PlaceError } from './place';
import { isWorthReading, type StoredInstance } from './stored-instance';
import { decodeBase64, valueOfElement, type XmlElement } from './xml-values';

/** The text is decoded and parsed in slices, so that only the instances stay in memory. */
const SLICE_BYTES = 1 << 20;
/** Studio writes control characters in strings, which XML forbids. */
const HARMLESS_ERROR = /disallowed character\.|malformed character entity|XML declaration must/;

/** Returns the instances at the top of the file. */
export function readXmlFile(
  bytes: Uint8Array,
  decoder: TextDecoder,
  allowance: Allowance,
): StoredInstance[] {
  const parser = new SaxesParser();
  const builder = new TreeBuilder(allowance);
  let isAtEnd = false;
  parser.on('opentag', (tag) => builder.open(tag));
  parser.on('closetag', () => builder.close());
  parser.on('text', (text) => builder.addText(text));
  parser.on('cdata', (text) => builder.addText(text));
  parser.on('error', ({ message }) => {
    if (HARMLESS_ERROR.test(message)) return;
    if (isAtEnd) throw new PlaceError(`the file is cut short: its XML ends at line ${parser.line}`);
    const problem = message.replace(/^\d+:\d+: |\.$/g, '');
    throw new PlaceError(`its XML is broken at line ${parser.line}: ${problem}`);
  });

  for (let offset = 0; offset < bytes.length; offset += SLICE_BYTES) {
    parser.write(decoder.decode(bytes.subarray(offset, offset + SLICE_BYTES), { stream: true }));
  }
  isAtEnd = true;
  parser.close();
  return builder.finish();
}

/** A property whose value is a key to something that may come later in the file. */
interface Link {
  readonly owner: StoredInstance;
  readonly element: XmlElement;
}

class TreeBuilder {
  private readonly roots: StoredInstance[] = [];
  private readonly openElements: XmlElement[] = [];
  private readonly openItems: StoredInstance[] = [];
  private readonly idsByReferent = new Map<string, number>();
  private readonly sharedStrings = new Map<string, string>();
  private readonly links: Link[] = [];
  private nextId = 0;
  /** How many elements are open around the property being read, if there is one. */
  private propertyDepth: number | undefined;

  constructor(private readonly allowance: Allowance) {}

  open({ name: tag, attributes }: SaxesTagPlain): void {
    const parent = this.openElements.at(-1);
    const name = attributes.name ?? attributes.md5 ?? '';
    const element: XmlElement = { tag, name, text: '', children: [] };
    if (this.propertyDepth !== undefined) parent?.children.push(element);
    else if (tag === 'Item') this.openItem(attributes.class, attributes.referent);
    else if (parent?.tag === 'Properties' || parent?.tag === 'SharedStrings') {
      this.propertyDepth = this.openElements.length;
    }
    checkDepth(this.openElements.push(element));
  }

  addText(text: string): void {
    const element = this.openElements.at(-1);
    if (element && this.propertyDepth !== undefined) element.text += text;
  }

  close(): void {
    const element = this.openElements.pop();
    if (element && this.propertyDepth === this.openElements.length) {
      this.propertyDepth = undefined;
      this.addProperty(element);
    } else if (this.propertyDepth === undefined && element?.tag === 'Item') {
      this.openItems.pop();
    }
  }

  finish(): StoredInstance[] {
    for (const { owner, element } of this.links) {
      const key = element.text.trim();
      if (element.tag === 'Ref') {
        const id = this.idsByReferent.get(key);
        if (id !== undefined) owner.properties.set(element.name, { type: 'Instance', id });
      } else {
        const text = this.sharedStrings.get(key);
        if (text === undefined) throw new PlaceError(`the shared string of a property is missing`);
        this.allowance.spendBytes(text.length);
        owner.properties.set(element.name, decodeBase64({ ...element, text }));
      }
    }
    return this.roots;
  }

  private openItem(className: string | undefined, referent: string | undefined): void {
    if (className === undefined) throw new PlaceError('its XML has an Item with no class');
    this.allowance.spendInstances(1);
    const item: StoredInstance = {
      id: this.nextId++,
      className: textToBytes(className),
      properties: new Map(),
      children: [],
    };
    if (referent !== undefined) this.idsByReferent.set(referent, item.id);
    (this.openItems.at(-1)?.children ?? this.roots).push(item);
    this.openItems.push(item);
  }

  private addProperty(element: XmlElement): void {
    const owner = this.openItems.at(-1);
    if (!owner) {
      this.sharedStrings.set(element.name, element.text);
      return;
    }
    const isShared = element.tag === 'SharedString';
    if (!isWorthReading(element.name, isShared)) return;
    this.allowance.spendValues(1);
    if (isShared || element.tag === 'Ref') this.links.push({ owner, element });
    const value = valueOfElement(element);
    if (value !== undefined) owner.properties.set(element.name, value);
  }
}
