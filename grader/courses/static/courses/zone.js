// A new course starts in the teacher's own time zone. A browser that hides it says UTC.
{
  const select = document.querySelector("[name=time_zone]");
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (zone !== "UTC" && [...select.options].some((option) => option.value === zone)) select.value = zone;
}
