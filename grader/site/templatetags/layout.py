"""Tags for the shared layouts."""

from django import template
from django.conf import settings
from django.urls import reverse
from django.utils.html import format_html

register = template.Library()


@register.simple_tag(takes_context=True)
def tab(context: template.RequestContext, route: str, label: str, *args: object) -> str:
    """A navigation link. It is current on its own page, and where the context's `tab` names it."""
    address = reverse(route, args=args)
    current = context.get("tab") == route or context.request.path == address
    return format_html(
        '<a href="{}" aria-current="{}">{}</a>', address, "page" if current else "false", label
    )


@register.simple_tag
def languages() -> list[tuple[str, str]]:
    """Each language under its own name: Django's tag would translate the names."""
    return list(settings.LANGUAGES)
