import { remember } from '../base/remember';
import { printable, type Phrase } from '../explain/document';
import { sourceOf, typePhrase, type Reader } from '../explain/phrases';
import type { Action } from '../refactorings/plan';
import type { Site } from '../syntax/source-file';
import { formatSignature, formatType } from '../types/format';
import { partsOf } from '../types/identity';
import type { Method, Signature, Type, Unknown } from '../types/type';
import type { Offer, RichText, Run } from './view-model';

/** A view, with what its numbers stand for. The panel gets only the view, and so can name no other place. */
export interface Linked<View> {
  readonly view: View;
  readonly sites: readonly Site[];
  readonly actions: readonly Action[];
}

/** Turns phrases into plain data, numbering the sites and actions that they mention. */
export class ViewWriter {
  private readonly links = new Map<Site, number>();
  private readonly actions: Action[] = [];

  constructor(readonly reader: Reader) {}

  finish<View>(view: View): Linked<View> {
    return { view, sites: [...this.links.keys()], actions: this.actions };
  }

  text(phrase: Phrase): RichText {
    return phrase.map(({ kind, text, site }) => ({ ...this.code(text, site), kind }));
  }

  typeName(type: Type): Run {
    const [name] = typePhrase(type, this.reader);
    return this.code(name?.text ?? '', name?.site);
  }

  methodName(method: Method): Run {
    return this.code(method.name, sourceOf(method));
  }

  /** Without `func`, and with a link on each type's name. */
  signature(signature: Signature | Unknown): RichText {
    if (signature.kind === 'unknown') return [this.code('(?)')];
    const { qualifier } = this.reader;
    const sites = new Map(
      [...partsOf(signature)]
        .filter(part => part.kind === 'named')
        .map(part => [formatType({ ...part, typeArguments: [] }, qualifier), sourceOf(part.definition)]),
    );
    const written = formatSignature(signature, qualifier);
    const runs: Run[] = [];
    let copied = 0;
    for (const { 0: name, index } of written.matchAll(typeNames)) {
      const site = sites.get(name);
      if (!site) continue;
      runs.push(this.code(written.slice(copied, index)), this.code(name, site));
      copied = index + name.length;
    }
    return [...runs, this.code(written.slice(copied))].filter(({ text }) => text !== '');
  }

  offers(actions: readonly Action[]): Offer[] {
    return actions.map(action => ({ title: printable(action.title), action: this.actions.push(action) - 1 }));
  }

  link(site: Site | undefined): number | undefined {
    return site && remember(this.links, site, () => this.links.size);
  }

  private code(text: string, site?: Site): Run {
    return { kind: 'code', text: printable(text), link: this.link(site) };
  }
}

/** A name that a space follows is a parameter's. */
const typeNames = /[\p{L}_][\p{L}\p{Nd}_.]*(?=[,)[\]]|$)/gu;
