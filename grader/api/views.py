"""The two pages: a person's tokens, and the reference."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from grader.accounts.access import current_user
from grader.api import reference
from grader.api.errors import PREFIX
from grader.api.models import Token
from grader.api.tokens import create_token, tokens_of
from grader.api.v1 import api
from grader.site.forms import posted
from grader.site.links import public_link


class TokenForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Token
        fields = ["title"]


def tokens(request: HttpRequest) -> HttpResponse:
    user = current_user(request)
    if revoked := request.POST.get("revoke"):
        for token in user.tokens.all():
            if str(token.pk) == revoked:
                token.delete()
        return redirect("api:tokens")
    form, secret = TokenForm(posted(request)), ""
    if form.is_valid():
        # No redirect: the secret would have to be stored somewhere to outlive one.
        form, secret = TokenForm(), create_token(user=user, title=form.cleaned_data["title"])
    context = {"form": form, "secret": secret, "tokens": tokens_of(user)}
    return render(request, "api/tokens.html", context)


@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    description = api.get_openapi_schema()
    context = {
        "address": public_link(request, f"/{PREFIX}"),
        "topics": reference.operations(description),
        "objects": reference.objects(description),
    }
    return render(request, "api/docs.html", context)
