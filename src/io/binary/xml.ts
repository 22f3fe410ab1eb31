// Just enough XML for X3P and GDAL. It builds no tree, since an X3P may list millions of elements.
import { damaged } from '../raster.ts';

export interface XmlElement {
  attributes: string;
  /** What lies between its tags, trimmed. */
  content: string;
}

/** Every element called `name`, in any namespace. Such elements must not contain each other. */
export function* elements(xml: string, name: string): Generator<XmlElement> {
  const opening = new RegExp(`<!--|<((?:[\\w.-]+:)?${name})(\\s[^<>]*|/)?>`, 'g');
  for (let match = opening.exec(xml); match; match = opening.exec(xml)) {
    const [, tag, attributes = ''] = match;
    const start = opening.lastIndex;
    const end = attributes.endsWith('/') ? start : xml.indexOf(tag ? `</${tag}` : '-->', start);
    if (end < 0) throw damaged(`its XML leaves ${tag ? `<${name}>` : 'a comment'} open`);
    opening.lastIndex = end;
    if (tag) yield { attributes, content: xml.slice(start, end).trim() };
  }
}

/** The content of the first element called `name`, or '' if there is none. */
export function contentOf(xml: string, name: string): string {
  return elements(xml, name).next().value?.content ?? '';
}
