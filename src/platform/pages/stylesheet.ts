import base from "./styles/base.css" with { type: "text" };
import data from "./styles/data.css" with { type: "text" };
import forms from "./styles/forms.css" with { type: "text" };
import layout from "./styles/layout.css" with { type: "text" };
import parts from "./styles/parts.css" with { type: "text" };

export const STYLESHEET = [base, forms, parts, data, layout].join("\n");
