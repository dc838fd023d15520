import { nameEmbeddedField } from '../refactorings/fixes/name-embedded-field';
import { contains } from '../syntax/positions';
import { isExported } from '../syntax/tokens';
import { selfInstance, underlying } from '../types/substitution';
import { findTakeover } from './evidence/takeovers';
import type { Rule } from './rule';

const listedFields = 3;

export const promotedMarshaler: Rule = {
  id: 'promoted-marshaler',
  category: 'bug',
  severity: 'warning',
  summary:
    "An embedded type's marshal or unmarshal method takes over the whole struct, whose other fields are lost.",
  description: `Embedding promotes methods, \`MarshalJSON\` among them. An encoder that finds one on the outer struct calls it
and looks no further, so a struct that embeds \`time.Time\` is written as a bare time. The rule knows the methods
of JSON, XML, YAML and gob, for encoding and decoding, and reports the embedded field.

It stays silent on a struct that:

- has no other field that would be serialised;
- has its own method, or embeds a marshaler that is there to write nothing;
- gets the marshaler only on its pointer, and is seen encoded only as a value;
- shows no sign of being serialised: a field tag, or a value handed to an encoder or decoder in its package.

The fix names the field, and writes that name into the selectors that relied on promotion.`,
  example: `package main

import "time"

type visit struct {
	time.Time        // want
	Place     string \`json:"place"\`
}
`,
  equivalents: [],

  *check(checker) {
    for (const literal of checker.nodes('structType')) {
      const { fields, parent } = literal;
      if (fields.length < 2 || fields.every(({ names }) => names.length > 0)) continue;
      const entity = parent?.kind === 'typeSpec' ? checker.entityOf(parent.name) : undefined;
      const type = entity?.kind === 'type' ? selfInstance(entity.type) : checker.typeOf(literal);
      const struct = underlying(type);
      const takeover = struct.kind === 'struct' ? findTakeover(checker, type, struct) : undefined;
      const node = takeover && fields.find(field => contains(field, takeover.embedded.site.span));
      if (!takeover || !node) continue;

      const { embedded, method, lost, direction, sign } = takeover;
      const names = lost.slice(0, listedFields).map(({ name }) => `\`${name}\``);
      const more = lost.length > listedFields ? ` and ${lost.length - listedFields} more` : '';
      const whole = type.kind === 'named' ? `\`${type.definition.name}\`` : 'the struct';
      // With its own unexported name, the field would not be serialised at all.
      const canBeNamed = type.kind === 'named' && isExported(embedded.name);
      yield {
        span: node.type,
        message: `${direction === 'encode' ? 'Encoding' : 'Decoding'} ${whole} leaves out ${names.join(', ')}${more}: \`${method.name}\` is promoted from \`${embedded.name}\`, and handles only that field.`,
        related: [
          ...(method.site ? [{ site: method.site, message: `\`${method.name}\` is declared here` }] : []),
          { site: sign, message: `This shows that ${whole} is serialised` },
        ],
        fixes: () => (canBeNamed ? [nameEmbeddedField(checker.program, type, embedded, node.start)] : []),
      };
    }
  },
};
