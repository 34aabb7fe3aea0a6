from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from grader.accounts import views

app_name = "accounts"
urlpatterns = [
    path("sign-in/", views.SignIn.as_view(), name="sign_in"),
    path("sign-out/", login_not_required(LogoutView.as_view()), name="sign_out"),
    path("language/", views.language, name="language"),
    path("password/", views.password, name="password"),
    path("password/reset/", views.reset, name="reset"),
    path("teachers/", views.teachers, name="teachers"),
    path("invitation/<slug:token>/", views.invitation, name="invitation"),
]
