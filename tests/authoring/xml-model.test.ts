import { expect, it } from "vitest";
import { rulesModels } from "../../main/authoring/xml-model.js";

const ISO = 'schematypens="http://purl.oclc.org/dsdl/schematron"';

it.each([
  [`<?xml version="1.0"?><?xml-model href="r.xml" ${ISO} phase="draft"?><a/>`, [{ href: "r.xml", phase: "draft" }]],
  [`<!DOCTYPE a><?xml-model href = 'a&amp;b.SCH' phase='#DEFAULT'?><a>`, [{ href: "a&b.SCH" }]],
  [
    `<?xml-model href="a.rng"?><?xml-model href="a.sch"?><?xml-model href="b.sch"?>`,
    [{ href: "a.sch" }, { href: "b.sch" }],
  ],
  [`<?xml-model href="a.sch" schematypens="http://relaxng.org/ns/structure/1.0"?><a/>`, []],
  [`<!-- <?xml-model href="a.sch"?> --><a><?xml-model href="a.sch"?></a>`, []],
  [`<?xml-model href=a.sch?><?xml-model ${ISO}?><?other href="a.sch"?><a/>`, []],
  [`{"a": 1}`, []],
])("finds the rules that %s names", (text, models) => expect(rulesModels(text)).toEqual(models));
