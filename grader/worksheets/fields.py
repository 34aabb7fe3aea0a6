"""A step's field. A form has dozens, and as a template they took a third of the page's time."""

from django.template.loader import render_to_string
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from grader.worksheets.editors import Editor
from grader.worksheets.rows import Option, Row
from problems.typesetting import symbol_html, text_html
from problems.worksheet.diagram import Shape

SHAPE_ICONS = {
    Shape.CONSTANT: "M3 10h22",
    Shape.SLOPING: "M3 16L25 4",
    Shape.BULGING_PLUS: "M3 16Q14 -8 25 16",
    Shape.BULGING_MINUS: "M3 4Q14 28 25 4",
}

TYPED = """\
<label class="ws-label" id="label-{key}" for="answer-{key}">{label}</label>
<div class="ws-entry{formula}">
  <span class="ws-symbol">{symbol}</span>
  <input type="text" id="answer-{key}" name="{key}" value="{text}" autocomplete="off" \
autocapitalize="off" autocorrect="off" spellcheck="false" enterkeyhint="next" \
aria-describedby="unit-{key} echo-{key}" data-kind="{kind}" data-value="{value}"{along}{invalid}>
  <span class="ws-unit" id="unit-{key}">{unit}</span>
  {senses}
</div>
<output class="ws-echo" id="echo-{key}" for="answer-{key}">{echo}</output>"""
SENSE = (
    '<button type="button" data-sense="{0}" aria-pressed="false" aria-label="{1}" title="{1}">'
    "{0}</button>"
)
CHOSEN = """\
<span class="ws-label" id="label-{key}">{label}</span>
<div class="ws-options{look}" role="radiogroup" aria-labelledby="label-{key}">
  {options}
  <button type="button" class="quiet small" data-clear aria-label="{clear}">✕</button>
</div>
{refusal}"""
OPTION = """\
<label{title}>
  <input type="radio" name="{key}" value="{value}"{checked}>
  {icon}<span>{label}</span>
</label>"""
ICON = '<svg class="icon" viewBox="0 0 28 20" aria-hidden="true"><path d="{}"/></svg>'


def field_html(row: Row, editor: Editor | None = None) -> SafeString:
    verdict = ""
    if row.mark and row.text:
        verdict = render_to_string("worksheets/verdict.html", {"row": row, "badge": True})
    body = _chosen(row, editor) if row.options else _typed(row)
    return format_html('<div class="ws-step" id="step-{}">{}{}</div>\n', row.key, body, verdict)


def _typed(row: Row) -> SafeString:
    step, entry, senses = row.step, row.entry, ""
    if sense := step.sense:
        both = (sense.plus, sense.plus_label), (sense.minus, sense.minus_label)
        senses = format_html('<span class="ws-sense">{}</span>', format_html_join("", SENSE, both))
    return format_html(
        TYPED,
        key=row.key,
        label=text_html(step.label),
        formula=" ws-formula" if step.along else "",
        symbol=format_html("{} =", symbol_html(step.symbol)) if step.symbol else "",
        text=row.text,
        kind=row.kind,
        value="" if entry.value is None else entry.value,
        along=format_html(' data-along="{}"', step.along.symbol[0]) if step.along else "",
        invalid=mark_safe(' aria-invalid="true"') if entry.error else "",
        unit=step.unit,
        senses=senses,
        echo=entry.error or entry.echo,
    )


def _chosen(row: Row, editor: Editor | None) -> SafeString:
    look = ""
    if editor and row.key in editor.shapes:
        look = " ws-shapes flipped" if editor.flipped else " ws-shapes"
    options = ([_option(row.key, each, drawn=bool(look))] for each in row.options)
    return format_html(
        CHOSEN,
        key=row.key,
        label=text_html(row.step.label),
        look=look,
        options=format_html_join("\n", "{}", options),
        clear=_("Clear"),
        refusal=row.refusal and format_html('<p class="errorlist">{}</p>', row.refusal),
    )


def _option(key: str, option: Option, *, drawn: bool) -> SafeString:
    return format_html(
        OPTION,
        key=key,
        title=format_html(' title="{}"', option.label) if drawn else "",
        value=option.value,
        checked=" checked" if option.chosen else "",
        icon=format_html(ICON, SHAPE_ICONS[Shape(int(option.value))]) if drawn else "",
        label=text_html(option.label),
    )
