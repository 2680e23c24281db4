### German. A language model made this translation, and no native speaker has checked it.

## Every page

title-with-problem = Fehler: { $title }
skip-to-content = Zum Inhalt springen
menu = Menü
language = Sprache:
help = Hilfe
sign-in = Anmelden
sign-out = Abmelden
none = keine
cancel = Abbrechen
continue = Weiter
save = Speichern
remove = Entfernen
name = Name
email-address = E-Mail-Adresse
password = Passwort
passkey = Passkey
device = { $browser } unter { $system }
unknown-device = Unbekanntes Gerät
your-account = Ihr Konto
back-to-account = Zurück zu Ihrem Konto
back-to-sign-in = Zurück zur Anmeldung
go-to-sign-in = Zur Anmeldung
use-another-account = Anderes Konto verwenden
delete-for-good = Endgültig löschen
menu-overview = Übersicht
menu-users = Benutzer
menu-invitations = Einladungen
menu-apps = Apps
menu-keys = Schlüssel
menu-audit = Protokoll
menu-settings = Einstellungen
menu-account = Konto
menu-profile = Profil
menu-security = Sicherheit
menu-devices = Geräte
menu-admin = Verwaltung
copied = Kopiert.
copy-refused = Ihr Browser lässt das nicht zu. Der Text ist markiert, sodass Sie ihn selbst kopieren können.
copy = Kopieren
reference = Referenz: { $id }

## Signing in and out

sign-in-to = Bei { $app } anmelden
method-password = Passwort
method-magic_link = E-Mail-Link
method-oidc = Anbieter
method-passkey = Passkey
method-totp = Authenticator-App
or = oder
passkey-not-added = Es wurde kein Passkey hinzugefügt. Versuchen Sie es erneut oder wählen Sie eine andere Methode.
passkey-not-used = Es wurde kein Passkey verwendet. Versuchen Sie es erneut oder wählen Sie eine andere Methode.
passkey-on-device = Auf diesem Gerät gibt es bereits einen Passkey für Ihr Konto.
service-unreachable = Der Dienst antwortet nicht. Prüfen Sie Ihre Verbindung und versuchen Sie es erneut.
sign-out-effect = Sie werden von diesem Dienst und von allen Apps abgemeldet, bei denen Sie sich in diesem Browser darüber angemeldet haben. Ihre anderen Geräte bleiben angemeldet.
sign-out-title = Abmelden?
send-link = Link senden
link-on-its-way = Wenn die Anmeldung mit { $address } hier möglich ist, ist ein Link unterwegs. Öffnen Sie ihn oder geben Sie den Code aus der E-Mail ein.
code = Code
send-again = Erneut senden
use-another-address = Andere Adresse verwenden
signing-in-as = Sie melden sich als { $address } an.
not-your-address = Nicht Ihre Adresse? Dann schließen Sie diese Seite.
link-spent = Ein Link gilt nur einmal und nur für kurze Zeit. Dieser wurde bereits verwendet, ist abgelaufen oder wurde unvollständig kopiert.
link-resend-offer = Wir können einen neuen an { $address } senden.
send-new-link = Neuen Link senden
get-new-link = Neuen Link anfordern
check-mail = Prüfen Sie Ihr Postfach
link-spent-title = Dieser Link ist nicht mehr gültig
confirm-sign-in = Anmeldung bestätigen
use-password = Passwort verwenden
username-or-address = Benutzername oder E-Mail-Adresse
forgot-password = Passwort vergessen?
register = Konto erstellen
admin-sign-in = Admin-Anmeldung
loop-cause = Sie sind hier angemeldet, aber die App erkennt das nicht und leitet Sie immer wieder zurück.
loop-advice = Erlauben Sie Cookies für die App. Wenn das nicht hilft, lassen Sie den Betreiber prüfen, ob ihr Host innerhalb von { $setting } liegt.
try-again = Erneut versuchen
loop-title = Die App erkennt Sie nicht

## Passwords

username = Benutzername
username-rule = 3 bis 50 Zeichen, ohne @.
password-rule = Mindestens 8 Zeichen.
register-button = Konto erstellen
reset-for = Dies gilt für { $name }. Alle Sitzungen dieses Kontos werden beendet.
reset-by-mail = Wir senden Ihnen per E-Mail einen Link, über den Sie ein neues Passwort festlegen können.
send-reset-link = Link zum Zurücksetzen senden
reset-without-address = Wenn Ihr Konto keine E-Mail-Adresse hat, bitten Sie einen Admin um einen Link oder ein Token zum Zurücksetzen.
use-reset-token = Token vom Admin verwenden
reset-by-admin = Bitten Sie einen Admin um ein Token zum Zurücksetzen. Wenn Ihr Konto eine E-Mail-Adresse hat, können Sie sich stattdessen per Link anmelden.
reset-token = Token zum Zurücksetzen
new-password = Neues Passwort
totp-code = Code aus Ihrer Authenticator-App
use-recovery-code-instead = Stattdessen Wiederherstellungscode verwenden
recovery-code = Wiederherstellungscode
set-password-button = Passwort festlegen
reset-title = Neues Passwort festlegen
other-sessions-end = Ihre anderen Sitzungen werden beendet.
set-password = Passwort festlegen
change-your-password = Passwort ändern
current-password = Aktuelles Passwort
change-password = Passwort ändern
set-password-without-old = Ohne aktuelles Passwort ändern
no-password = Sie haben kein Passwort und können sich auch ohne anmelden.

## The account page

last-used = Zuletzt verwendet am { $time }
not-used-yet = Noch nicht verwendet
this-session = diese Sitzung
session-origin = Angemeldet { $how } von { $ip }
api-key-expires = Gültig bis { $time }
api-key-lasts = Unbegrenzt gültig
api-key-made = Erstellt am { $time }
admin-api = Admin-API
sessions = Sitzungen
sessions-about = Hier ist Ihr Konto angemeldet. Beenden Sie alle Sitzungen, die Sie nicht kennen.
sign-out-everywhere = Überall abmelden
end-session = Beenden
tag-admin = Admin
you-sign-in-by = Ihre Anmeldemethoden: { $methods }
change-address = Adresse ändern
your-groups = Ihre Gruppen
your-name = Ihr Name
save-name = Namen speichern
add-an-address = E-Mail-Adresse hinzufügen
add-address-about = Dann können Sie sich per Link anmelden und müssen sich kein Passwort merken.
your-password = Ihr Passwort
change-address-about = Wir senden einen Link an die neue Adresse. Die Änderung gilt erst, wenn Sie ihn öffnen. Danach senden wir eine Mitteilung an Ihre alte Adresse.
new-address = Neue E-Mail-Adresse
change-your-address = E-Mail-Adresse ändern
confirm-address-change = Damit wird { $address } zur Adresse Ihres Kontos. Mit der alten können Sie sich dann nicht mehr bei diesem Konto anmelden.
confirm-address-add = Damit wird { $address } zu Ihrem Konto hinzugefügt, sodass Sie sich per Link anmelden können.
sign-in-first-with-old = Melden Sie sich zuerst mit der alten Adresse bei dem Konto an, das den Link angefordert hat. Danach kehren Sie hierher zurück.
sign-in-first = Melden Sie sich zuerst bei dem Konto an, das den Link angefordert hat. Danach kehren Sie hierher zurück.
add-address = Adresse hinzufügen
signed-in-to-another = Sie sind nicht bei dem Konto angemeldet, das den Link angefordert hat.
confirm-address = E-Mail-Adresse bestätigen
leave = Konto löschen
leave-about = Löschen Sie Ihr Konto und die über Sie gespeicherten Daten.
delete-my-account = Mein Konto löschen
delete-account-warning = Das Konto { $name } wird gelöscht und seine Sitzungen werden beendet. Apps erkennen Sie dann nicht mehr. Dies lässt sich nicht rückgängig machen.
delete-account-title = Ihr Konto löschen?
your-apps = Ihre Apps
app-needs-factor = zweiter Faktor erforderlich
app-has-consent = Abgemeldet, darf Sie aber ohne Nachfrage anmelden
connected-apps = Apps, die Ihr Konto nutzen
what-app-may-do = Berechtigungen
revoke-access = Zugriff entziehen

## API keys

api-keys-paused = API-Schlüssel sind deaktiviert, daher funktionieren diese derzeit nicht.
api-keys-about = Mit einem Schlüssel kann ein Skript in Ihrem Namen handeln – mit einem Header und ohne Anmeldung.
api-keys = API-Schlüssel
make-api-key = API-Schlüssel erstellen
api-key-shown-once = Dieser Schlüssel gewährt in Ihrem Namen Zugriff auf { $target }. Er wird nur jetzt angezeigt. Kopieren Sie ihn und verwahren Sie ihn wie ein Passwort.
never = Nie
in-a-year = In einem Jahr
in-days = In { $days } Tagen
no-key-target = Es gibt nichts, wofür Sie einen Schlüssel erstellen könnten.
api-key-warning = Wer den Schlüssel besitzt, kann bei dem gewählten Ziel in Ihrem Namen handeln. Er bleibt gültig, wenn Sie sich abmelden.
api-key-name-hint = Der Verwendungszweck, etwa „Nächtliches Backup“.
api-key-target = Zugriff auf
choose-one = Bitte auswählen
api-key-expiry = Läuft ab
make-the-key = Schlüssel erstellen
key-needs-factor = Ein Schlüssel für { $targets } erfordert einen zweiten Faktor. Fügen Sie Ihrem Konto zuerst einen Passkey oder eine Authenticator-App hinzu.
the-key = Schlüssel
api-key-example = Zum Ausprobieren, mit dem Schlüssel in der Variablen API_KEY
new-api-key = Ihr neuer API-Schlüssel
remove-api-key-warning = Der Schlüssel „{ $name }“ ({ $opens }) wird sofort ungültig, für alle Skripte, die ihn verwenden.
remove-api-key-title = Diesen API-Schlüssel entfernen?

## Invitations

invitation-accept-about = Wenn Sie annehmen, werden Sie als { $address } angemeldet.
invitation-accept = Annehmen und anmelden
invitation-spent = Die Einladung wurde bereits angenommen, ersetzt oder zurückgezogen oder ist abgelaufen.
invitation-spent-advice = Wenn Sie die Einladung angenommen haben, melden Sie sich mit Ihrer E-Mail-Adresse an. Andernfalls bitten Sie um eine neue.
invitation-spent-title = Diese Einladung ist nicht mehr gültig
invitation-title = Sie wurden eingeladen

## Signing in through a provider

continue-with = Weiter mit { $provider }

## Passkeys and second factors

passkeys = Passkeys
passkeys-about = Mit einem Passkey melden Sie sich per Fingerabdruck, Gesichtserkennung oder Displaysperre an, ohne auf eine E-Mail zu warten.
cannot-add-passkey = Dieser Browser kann hier keinen Passkey hinzufügen.
add-passkey-needs-scripts = Erlauben Sie Skripte auf dieser Website, um einen Passkey hinzuzufügen.
passkey-synced = synchronisiert
passkey-added-at = Hinzugefügt am { $time }
rename = Umbenennen
add-passkey = Passkey hinzufügen
use-passkey = Passkey verwenden
rename-passkey = Passkey umbenennen
remove-passkey-warning = Mit dem Passkey „{ $name }“ können Sie sich dann nicht mehr anmelden.
remove-passkey-title = Diesen Passkey entfernen?
factor-asked = Für das Konto { $name } ist ein zweiter Faktor erforderlich.
confirm = Bestätigen
cannot-use-passkey = Dieser Browser kann Ihren Passkey hier nicht verwenden.
use-passkey-needs-scripts = Erlauben Sie Skripte auf dieser Website, um Ihren Passkey zu verwenden.
use-recovery-code = Wiederherstellungscode verwenden
use-this-code = Code verwenden
recovery-codes-lost = Wenn Sie auch diese Codes verloren haben, kann ein Admin Ihre zweiten Faktoren entfernen.
enrol-about = Ihr Konto benötigt eine zweite Methode, um Ihre Identität zu bestätigen. Fügen Sie jetzt eine hinzu, danach geht es weiter zu Ihrem Ziel.
enrol-passkey-about = Damit melden Sie sich per Fingerabdruck, Gesichtserkennung oder Displaysperre an.
totp = Authenticator-App
enrol-totp-about = Die App zeigt auf Ihrem Smartphone einen Code an, den Sie bei der Anmeldung eingeben.
add-totp = Authenticator-App hinzufügen
recovery-codes = Wiederherstellungscodes
recovery-codes-left = Sie haben noch { $count }. Wenn Sie Ihren Passkey oder Ihre App verlieren, können Sie sich mit jedem Code einmal anmelden.
get-new-codes = Neue Codes erstellen
totp-scan = Scannen Sie diesen Code mit einer Authenticator-App.
totp-qr = QR-Code des unten stehenden Schlüssels
totp-open = In einer App auf diesem Gerät öffnen
totp-type-key = Oder geben Sie diesen Schlüssel in der App ein:
totp-first-code = Code aus der App
totp-switch-on = Aktivieren
tag-on = aktiv
totp-is-on = Bei der Anmeldung wird ihr Code abgefragt, sofern Sie keinen Passkey verwenden.
move-totp = Zu anderer App wechseln
remove-totp = App entfernen
totp-about = Eine App auf Ihrem Smartphone zeigt einen Code an, den Sie bei der Anmeldung eingeben. Ihr Postfach oder Passwort allein reicht dann für dieses Konto nicht mehr aus.
recovery-codes-about = Wenn Sie Ihren Passkey oder Ihre Authenticator-App verlieren, dient einer dieser Codes als Ersatz. Jeder gilt einmal. Die Codes werden nur jetzt angezeigt, bewahren Sie sie daher sicher auf.
download = Herunterladen
save-recovery-codes = Wiederherstellungscodes sichern
recovery-file-heading = Wiederherstellungscodes für { $brand } ({ $url }). Jeder gilt einmal.
replace-codes-warning = Sie erhalten zehn neue Codes, und die alten werden ungültig.
replace-codes = Codes ersetzen
replace-codes-title = Wiederherstellungscodes ersetzen?
remove-totp-warning = Bei der Anmeldung wird ihr Code dann nicht mehr abgefragt.
remove-totp-title = Authenticator-App entfernen?
ask-factor-title = Bestätigen Sie Ihre Identität
enrol-title = Zweiten Faktor hinzufügen

## Signing in to an app by OpenID Connect

device-check-code = Fahren Sie nur fort, wenn Sie den Vorgang selbst gestartet haben, und zwar auf einem Gerät, das diesen Code anzeigt:
device-warning = Wenn Ihnen jemand den Link oder den Code geschickt hat, wählen Sie „Ablehnen“. Diese Person erhielte sonst Zugriff auf Ihr Konto bei { $app }.
signed-in-as = Sie sind als { $name } angemeldet.
app-will-be-able = { $app } darf dann:
consent-returns-to = Danach werden Sie weitergeleitet an: { $place }.
allow = Zulassen
deny = Ablehnen
consent-revocable = Sie können der App den Zugriff jederzeit auf Ihrer Kontoseite entziehen.
device-allowed = Sie sind auf dem Gerät bei { $app } angemeldet. Sie können diese Seite schließen.
device-denied = Es wurde nichts an { $app } weitergegeben. Sie können diese Seite schließen.
device-type-code = Geben Sie den Code ein, den Ihr Gerät oder Programm anzeigt.
device-title = Gerät verbinden
device-connected = Das Gerät ist verbunden
device-not-connected = Das Gerät ist nicht verbunden
program-on-device = ein Programm auf diesem Gerät
device-consent-title = Ein Gerät mit { $app } verbinden?
consent-title = Bei { $app } anmelden?
other-account-title = { $app } erwartet ein anderes Konto
app-fault-title = Diese App kann Sie nicht anmelden
back-to-app = Zurück zu { $app }

## Mail

mail-help = Hilfe: { $url }
mail-code-lead = Oder geben Sie diesen Code auf dem Gerät ein, auf dem Sie den Link angefordert haben:
mail-link-subject = Ihr Anmeldelink
mail-link-lead = Öffnen Sie diesen Link, um sich bei { $brand } anzumelden. Er ist { $lifetime } gültig und kann einmal verwendet werden.
mail-link-closing = Wenn Sie dies nicht angefordert haben, ignorieren Sie diese E-Mail. Geben Sie den Link oder den Code niemals weiter.
mail-reset-subject = Passwort zurücksetzen
mail-reset-lead = Öffnen Sie diesen Link, um ein neues Passwort für { $brand } festzulegen. Er ist { $lifetime } gültig und kann einmal verwendet werden.
mail-reset-action = Neues Passwort festlegen
mail-reset-closing = Wenn Sie dies nicht angefordert haben, ignorieren Sie diese E-Mail. Ihr Passwort bleibt dann unverändert. Geben Sie den Link niemals weiter.
mail-invitation-subject = Ihre Einladung zu { $brand }
mail-invitation-lead = { $inviter } hat Sie zu { $brand } eingeladen. Öffnen Sie diesen Link, um die Einladung anzunehmen. Er ist { $lifetime } gültig und kann einmal verwendet werden.
mail-invitation-action = Einladung annehmen
mail-invitation-closing = Wenn Sie den Absender nicht kennen, ignorieren Sie diese E-Mail. Geben Sie den Link niemals weiter.
mail-address-subject = Bestätigen Sie Ihre E-Mail-Adresse
mail-address-change-lead = Öffnen Sie diesen Link, während Sie bei { $brand } angemeldet sind, um diese Adresse für Ihr Konto zu übernehmen. Er ist { $lifetime } gültig.
mail-address-add-lead = Öffnen Sie diesen Link, während Sie bei { $brand } angemeldet sind, um diese Adresse zu Ihrem Konto hinzuzufügen. Er ist { $lifetime } gültig.
mail-address-action = Adresse bestätigen
mail-address-closing = Wenn Sie dies nicht angefordert haben, ignorieren Sie diese E-Mail. Geben Sie den Link niemals weiter.
mail-trial-subject = Test-E-Mail von { $brand }
mail-trial-lead = Dies ist eine Test-E-Mail von { $brand }. Wenn sie im Posteingang und nicht im Spam-Ordner liegt, funktioniert der Versand.
mail-trial-action = { $brand } öffnen
mail-trial-closing = Sie müssen nichts weiter tun.

## Mail that tells of a change to an account

mail-password_set-subject = Ihr Passwort wurde geändert
mail-password_set-lead = Das Passwort Ihres Kontos wurde festgelegt oder geändert.
mail-password_removed-subject = Ihr Passwort wurde entfernt
mail-password_removed-lead = Ihr Konto wurde mit einem Passwort aus einem anderen Dienst übernommen. Dieses wurde bei der ersten Bestätigung Ihrer Adresse entfernt. Sie können ein neues festlegen.
mail-address_changed-subject = Ihre E-Mail-Adresse wurde geändert
mail-address_changed-lead = Ihr Konto hat eine neue E-Mail-Adresse. Mit dieser hier können Sie sich dort nicht mehr anmelden.
mail-passkey_added-subject = Ein Passkey wurde hinzugefügt
mail-passkey_added-lead = Ihrem Konto wurde ein Passkey hinzugefügt.
mail-passkey_removed-subject = Ein Passkey wurde entfernt
mail-passkey_removed-lead = Aus Ihrem Konto wurde ein Passkey entfernt.
mail-totp_added-subject = Eine Authenticator-App wurde hinzugefügt
mail-totp_added-lead = Ihrem Konto wurde eine Authenticator-App hinzugefügt.
mail-totp_removed-subject = Ihre Authenticator-App wurde entfernt
mail-totp_removed-lead = Die Authenticator-App wurde aus Ihrem Konto entfernt.
mail-factors_removed-subject = Ihre zweiten Faktoren wurden entfernt
mail-factors_removed-lead = Alle Passkeys, Authenticator-Apps und Wiederherstellungscodes wurden aus Ihrem Konto entfernt.
mail-recovery_codes_replaced-subject = Ihre Wiederherstellungscodes wurden ersetzt
mail-recovery_codes_replaced-lead = Ihr Konto hat neue Wiederherstellungscodes. Die alten sind nicht mehr gültig.
mail-recovery_code_used-subject = Ein Wiederherstellungscode wurde verwendet
mail-recovery_code_used-lead = Einer der Wiederherstellungscodes Ihres Kontos wurde verwendet.
mail-api_key_added-subject = Ein API-Schlüssel wurde hinzugefügt
mail-api_key_added-lead = Ihrem Konto wurde ein API-Schlüssel hinzugefügt. Damit kann ein Programm in Ihrem Namen handeln.
mail-api_key_removed-subject = Ein API-Schlüssel wurde entfernt
mail-api_key_removed-lead = Aus Ihrem Konto wurde ein API-Schlüssel entfernt.
mail-too_many_codes-subject = Jemand versucht, Ihre Codes zu erraten
mail-too_many_codes-lead = Innerhalb einer Stunde wurden zehn falsche Codes für Ihre Authenticator-App eingegeben. Wer sie eingegeben hat, hat Zugriff auf Ihr Passwort, Ihr Postfach oder eine Ihrer Sitzungen.
mail-done-by-admin = Dies erfolgte am { $time } durch einen Admin.
mail-done-from = Dies erfolgte am { $time } über { $device } mit der IP-Adresse { $ip }.
mail-unknown-device = einen unbekannten Browser oder ein unbekanntes Programm
mail-notice-action = Konto überprüfen
mail-notice-closing = Wenn Sie das nicht erwartet haben, informieren Sie sofort den Betreiber von { $brand }.

## The admin console: overview

chart-successes = Angemeldet
chart-failures = Fehlgeschlagen
chart-title = Anmeldungen pro Tag
chart-description = Anmeldungen und Fehlversuche für jeden der letzten { $days } Tage. Die Zahlen folgen.
chart-figures = Zahlen
chart-day = Tag (UTC)
tag-fatal = kritisch
tag-warning = Warnung
sign-ins-today = Anmeldungen heute
failures-today = Fehlversuche heute
health = Systemstatus
instance-summary = Version { $version }, läuft seit { $since }.
health-checked = Geprüft am { $time }.
check-again = Erneut prüfen
health-running = Die Prüfungen warten auf einen anderen Server. Laden Sie diese Seite in einigen Sekunden neu.
health-fine = Alles in Ordnung.
health-passed = Bestandene Prüfungen
mail = E-Mail
waiting = Ausstehend
longest-wait = Längste Wartezeit
given-up = Aufgegeben (letzte 7 Tage)
last-error = Letzter Fehler
send-test-mail = Test-E-Mail senden
calls = Webhooks und Abmeldungen
calls-waiting = { $count } ausstehend
calls-given-up = { $count } aufgegeben (letzte 7 Tage)
test-mail-failed = Die Test-E-Mail wurde nicht gesendet: { $reason } { $remedy }

## The admin console: users

groups = Gruppen
second-factors = Zweite Faktoren
last-sign-in = Letzte Anmeldung
invite-someone = Person einladen
name-or-address = Name oder Adresse
group = Gruppe
any = Alle
password-only = Nur Passwort
search = Suchen
nobody-matches = Keine Treffer.
user = Benutzer
tag-disabled = deaktiviert
next-page = Nächste Seite
user-count = { $count ->
    [one] { $count } Benutzer
   *[other] { NUMBER($count, useGrouping: "auto") } Benutzer
  }
user-count-estimate = Etwa { NUMBER($count, useGrouping: "auto") } Benutzer
user-count-matching = { $total }, davon { $count ->
    [one] passt
   *[other] passen
  } { $count }
user-count-many-matching = { $total }, davon passen mehr als { $count }
id = ID
external-id = ID vor dem Import
address = Adresse
signs-in-by = Anmeldemethoden
created = Erstellt
access-to-apps = Zugriff auf Apps
save-groups = Gruppen speichern
user-groups-hint = Durch Kommas trennen. Ein neuer Name legt eine neue Gruppe an. Gruppen bestimmen, auf welche Apps dieser Benutzer zugreifen darf. Änderungen gelten sofort.
names = Namen
display-name = Anzeigename
handle = Handle
handle-hint = Ein Handle ist ein eindeutiger Name für Apps. Einmal vergeben, geht es nie an jemand anderen.
no-sessions = Dieser Benutzer ist nirgends angemeldet.
no-api-keys = Dieser Benutzer hat keinen API-Schlüssel.
history = Verlauf
whole-history = Gesamter Verlauf
actions = Aktionen
make-reset-link = Link zum Zurücksetzen erstellen
user-enable = Aktivieren
user-promote = Zum Admin machen
user-promote-title = { $name } zum Admin machen?
user-promote-warning = { $name } kann dann alle Benutzer, Apps und Schlüssel ändern und auch Ihnen die Rechte entziehen.
user-demote = Adminrechte entziehen
user-demote-title = { $name } die Adminrechte entziehen?
user-demote-warning = Dabei werden auch die Sitzungen von { $name } beendet. Von dieser Person erstellte Einladungen und Links zum Zurücksetzen werden ungültig.
user-sign-out = Sitzungen beenden
user-sign-out-title = Sitzungen von { $name } beenden?
user-sign-out-warning = { $name } wird von allen Geräten und Apps abgemeldet, und die API-Schlüssel des Kontos werden entfernt.
user-second-factors = Zweite Faktoren entfernen
user-second-factors-title = Zweite Faktoren von { $name } entfernen?
user-second-factors-warning = Passkeys, Authenticator-App und Wiederherstellungscodes von { $name } werden entfernt und die Sitzungen beendet. Vergewissern Sie sich, dass die Anfrage wirklich von dieser Person stammt.
user-disable = Deaktivieren
user-disable-title = { $name } deaktivieren?
user-disable-warning = { $name } wird überall abgemeldet, und die API-Schlüssel des Kontos werden entfernt. Eine Anmeldung ist erst wieder möglich, wenn ein Admin das Konto aktiviert.
user-delete = Löschen
user-delete-title = { $name } löschen?
user-delete-warning = Das Konto { $name } wird samt Sitzungen, Faktoren und Schlüsseln gelöscht. Apps erkennen es dann nicht mehr. Dies lässt sich nicht rückgängig machen.
the-link = Link
only-the-token = Oder nur das Token, zur Eingabe unter { $url }
reset-link-pass-on = Geben Sie diesen Link auf einem vertrauenswürdigen Weg an { $name } weiter. Er wird nur jetzt angezeigt und kann bis zum { $time } einmal verwendet werden.
back-to-users = Zurück zu den Benutzern
admin-address-warning = Wer Zugriff auf das neue Postfach hat, kann sich dann als { $name } anmelden. Es gibt keinen Bestätigungslink. Die alte Adresse erhält eine Mitteilung.
change-the-address = Adresse ändern

## The admin console: invitations

invite-about = Die Person erhält einen Link, der sieben Tage gilt und auch bei geschlossener Registrierung funktioniert.
invite-existing = Wer sich schon einmal angemeldet hat, braucht keine Einladung. Ändern Sie die Gruppen unter { $users }.
invite-groups-hint = Gruppen sind optional und werden durch Kommas getrennt. Ein neuer Name legt eine neue Gruppe an. Die Person tritt ihnen bei, sobald sie annimmt.
invite-language = Sprache der E-Mail
invite-as-admin = Als Admin
send-invitation = Einladung senden
open-invitations = Offene Einladungen
no-invitations = Keine offenen Einladungen.
invitation-summary = Gesendet am { $sent } von { $inviter }, gültig bis { $expiry }
resend = Erneut senden
cancel-invitation = Zurückziehen

## The admin console: apps

no-apps = Es gibt noch keine App. Fügen Sie eine hinzu und binden Sie sie über OpenID Connect oder das Gate an.
apps-about = Diese Apps sind über OpenID Connect oder das Gate erreichbar.
no-url = keine URL
open-to-all = Offen für alle Konten
only-for = Nur für
add-app = App hinzufügen
from-settings = aus den Einstellungen
tag-second-factor = zweiter Faktor
redirect-uris = Weiterleitungs-URIs
redirect-uris-hint = Wo eine Anmeldung enden darf, genau so, wie die App es sendet. Durch Leerzeichen trennen.
logout-uris = Weiterleitungs-URIs nach der Abmeldung
logout-uris-hint = Wohin die App Benutzer nach der Abmeldung weiterleiten darf. Durch Leerzeichen trennen.
backchannel-uri = Back-Channel-Logout-URI
backchannel-uri-hint = Hier wird der App mitgeteilt, dass eine Sitzung beendet wurde.
resources = Ressourcen
resources-hint = Die URLs der APIs, für die die App Tokens erhalten darf oder die sie bereitstellt. Durch Leerzeichen trennen.
grant-code = Per Anmeldung im Browser
grant-refresh = Per Refresh-Token
grant-device = Per Code, den ein Gerät anzeigt
grant-own = Für sich selbst, per Secret
app-name-hint = Wird bei der Anmeldung angezeigt. Ohne Namen erscheint die ID.
url = URL
app-url-hint = Die Adresse der App, etwa https://wiki.example.org. Ohne sie können Browser das Gate der App nicht passieren.
app-groups-hint = Mitglieder jeder dieser Gruppen haben Zugriff. Durch Kommas trennen.
app-groups-warning = Ohne Gruppen hat jedes Konto Zugriff.
groups-in-use = In Verwendung: { $groups }.
app-require-factor = Zweiten Faktor verlangen
app-allow-preflight = CORS-Preflights ohne Anmeldung durchlassen
openid-connect = OpenID Connect
app-openid-hint = Für Apps, die Benutzer selbst anmelden. Eine App hinter dem Gate braucht nichts davon.
app-confidential = Vertraulich: läuft auf einem Server und hat ein Secret
app-consent = Vor der ersten Anmeldung um Zustimmung bitten
app-consent-hint = Eine App, die auf den Geräten der Benutzer läuft, kann kein Secret geheim halten, und andere Programme dort können sich als sie ausgeben. Lassen Sie daher zuerst nachfragen.
app-grants = Wie die App Tokens erhalten darf
app-id-hint = Ein kurzes Wort, etwa wiki. Es ist die OpenID-Client-ID, und der Proxy bezeichnet die App damit. Es lässt sich später nicht ändern.
add-the-app = App hinzufügen
replace-secret-warning = { $app } erhält ein neues Secret. Das alte gilt noch 24 Stunden, damit Sie Zeit haben, die Einstellungen der App zu ändern.
revoke-old-secret = Altes Secret sofort sperren, weil es kompromittiert ist
replace-secret = Secret ersetzen
secret-to-settings = Tragen Sie diese Werte in die Einstellungen von { $app } ein.
secret-shown-once = Das Secret wird nur jetzt angezeigt. Wenn Sie es verlieren, ersetzen Sie es.
on-to-app = Weiter zur App
group-members = { $group } ({ $count } { $count ->
    [one] Mitglied
   *[other] Mitglieder
  })
app-has-no-url = keine, daher können sich Browser nicht über das Gate anmelden
everyone-may-enter = Alle Konten, da die App keine Gruppen hat
factor-required = erforderlich
factor-not-required = von dieser App nicht verlangt
preflights-allowed = zugelassen
preflights-stopped = blockiert
app-gate-about = Wählen Sie Ihren Proxy, um die App damit zu schützen. Jede Vorlage geht davon aus, dass die App unter 127.0.0.1:3000 läuft.
app-gate-needs-url = Geben Sie der App eine URL, um sie mit Ihrem Proxy zu schützen.
app-gate-no-recipe = Für diese Einrichtung gibt es keine fertige Vorlage. Lassen Sie Ihren Proxy die folgende URL abfragen.
no-secret = keines, daher ist die App ein öffentlicher Client und muss PKCE verwenden
secret-in-settings = in den Einstellungen festgelegt
consent-asked = wird vor der ersten Anmeldung eingeholt
consent-not-asked = wird nicht eingeholt
grants = Grant-Typen
after-sign-out = Nach der Abmeldung
backchannel = Back-Channel-Logout
who-may-enter = Wer Zugriff hat
second-factor = Zweiter Faktor
preflights = CORS-Preflights
app-gate = Gate
recipe-files = Neben der Proxy-Konfiguration speichern:
app-openid = Als OpenID-Client
secret = Secret
consent = Zustimmung
app-needs-redirect = Geben Sie der App eine Weiterleitungs-URI, damit sie Benutzer über OpenID Connect anmelden kann.
openid-settings = OpenID-Einstellungen
change-app = App bearbeiten
app-read-only = Die App ist in den Einstellungen definiert und hier schreibgeschützt. Ändern Sie sie dort unter { $setting }.
delete-app = App löschen
delete-app-warning = { $name } wird samt API-Schlüsseln und Tokens gelöscht. Danach kann sich niemand mehr bei der App anmelden oder ihr Gate passieren.
delete-app-title = Diese App löschen?
client-id = Client-ID
issuer = Issuer
discovery-url = Discovery-URL
scopes = Scopes
new-secret-title = Das neue Secret der App
replace-secret-title = Secret ersetzen?
gate-url = Die URL, bei der andere Proxys jede Anfrage prüfen lassen müssen
recipe-for = Für { $proxy }

## The admin console: signing keys and settings

role-primary = primär
role-successor = Nachfolger
role-secondary = sekundär
role-expired = abgelaufen
keys-for-tokens = Für Access-Tokens
keys-for-openid = Für OpenID-Apps
rotation-scheduled = Dies geschieht automatisch am { $time }.
rotation-not-scheduled = Es ist keine Rotation geplant.
key-summary = { $algorithm } · Fingerabdruck { $fingerprint } · erstellt am { $time }
key-verifies-until = zur Prüfung gültig bis { $time }
rotation = Rotation
rotation-about = Der nächste Schlüssel übernimmt, und niemand wird abgemeldet.
rotate-now = Jetzt rotieren
key-leaked = Wenn ein Schlüssel kompromittiert ist
key-leaked-about = Ersetzen Sie alle Schlüssel auf einmal. Alle Benutzer werden abgemeldet.
emergency = Notfallrotation
emergency-warning = Alle Schlüssel, Tokens, Sitzungen und ungenutzten Links werden sofort auf allen Instanzen ungültig, auch Ihre eigenen. Alle müssen sich neu anmelden.
emergency-button = Schlüssel ersetzen und alle abmelden
emergency-title = Notfallrotation durchführen?
signing-keys = Signaturschlüssel
settings-about = Diese Werte gelten auf dieser Instanz. Mit „live“ markierte Einstellungen werden beim Neuladen übernommen, die übrigen erfordern einen Neustart.
reload = Neu laden
setting-key = Einstellung
setting-value = Wert
tag-live = live
settings-applied = Übernommen: { $keys }.
settings-unchanged = Neu geladen. Keine Live-Einstellung hat sich geändert.
settings-need-restart = Neustart erforderlich für: { $keys }.

## The admin console: the audit trail. $how is one of the how-… texts.

how-magic_link = mit einem E-Mail-Link
how-password = mit einem Passwort
how-passkey = mit einem Passkey
how-oidc = über einen Anbieter
how-invitation = mit einer Einladung
how-second_factor = mit einem zweiten Faktor
how-password_reset = beim Zurücksetzen des Passworts
how-offline_access = durch Freigabe der App
how-other = per { $method }
someone = Jemand
deleted-user = Benutzer { $id } (gelöscht)
event-by = durch { $actor }
event-signed_in = { $user } hat sich { $how } angemeldet.
event-sign_in_failed = { $user } konnte sich { $how } nicht anmelden.
event-wrong-current-password = { $user } hat für eine Kontoänderung ein falsches Passwort eingegeben.
event-second_factor_asked = { $user } wurde nach einem zweiten Faktor gefragt.
event-link_not_sent = Wegen { $setting } wurde an eine Adresse ohne Konto kein Link gesendet.
event-signed_out = { $user } hat sich abgemeldet.
event-signed-out-everywhere = Alle Sitzungen von { $user } wurden beendet.
event-refresh_reused = Eine Sitzung von { $user } wurde beendet, weil ein altes Refresh-Token erneut verwendet wurde.
event-code_reused = Die Tokens von { $user } für { $app } wurden widerrufen, weil ein Code zweimal verwendet wurde.
event-app_entered = { $user } hat auf { $app } zugegriffen.
event-app_disconnected = { $user } hat der App { $app } den Zugriff entzogen.
event-user_created = Das Konto { $user } wurde erstellt.
event-user_changed = Das Konto { $user } wurde geändert.
event-promoted = { $user } ist jetzt Admin.
event-demoted = { $user } ist nicht mehr Admin.
event-disabled = Das Konto { $user } wurde deaktiviert.
event-enabled = Das Konto { $user } wurde aktiviert.
event-groups-added = { $user } wurde zu { $groups } hinzugefügt.
event-groups-removed = { $user } wurde aus { $groups } entfernt.
event-address-proven = { $user } hat die eigene Adresse bestätigt.
event-address-changed = { $user } hat eine neue Adresse.
event-names-changed = { $user } hat einen neuen Namen oder ein neues Handle.
event-passkey-renamed = { $user } hat einen Passkey umbenannt.
event-identity-linked = { $user } wurde mit einem Konto bei { $issuer } verknüpft.
event-user_deleted = Das Konto von Benutzer { $id } wurde gelöscht.
event-users_imported = { $count ->
    [one] Ein Benutzer wurde importiert.
   *[other] { NUMBER($count, useGrouping: "auto") } Benutzer wurden importiert.
  }
event-password_changed = Das Passwort von { $user } wurde festgelegt.
event-password_reset_requested = Für { $user } wurde das Zurücksetzen des Passworts angefordert.
event-reset-for-nobody = Für einen Namen ohne Konto wurde das Zurücksetzen des Passworts angefordert.
event-passkey-added = { $user } hat einen Passkey hinzugefügt.
event-totp-added = { $user } hat eine Authenticator-App hinzugefügt.
event-passkey-removed = { $user } hat einen Passkey entfernt.
event-totp-removed = { $user } hat die Authenticator-App entfernt.
event-factor_removed = Die zweiten Faktoren von { $user } wurden entfernt.
event-recovery_codes_replaced = { $user } hat die Wiederherstellungscodes ersetzt.
event-recovery_code_used = { $user } hat einen Wiederherstellungscode verwendet.
event-invitation_sent = Eine Einladung wurde gesendet.
event-invitation-admin = Wer sie annimmt, wird Admin.
event-invitation-groups = Wer sie annimmt, wird zu { $groups } hinzugefügt.
event-invitation_cancelled = Eine Einladung wurde zurückgezogen.
event-api_key_added = { $user } hat einen API-Schlüssel für { $app } erstellt.
event-api_key_removed = Ein API-Schlüssel von { $user } wurde entfernt.
event-app_created = Die App { $app } wurde hinzugefügt.
event-app_changed = Die App { $app } wurde geändert: { $fields }.
event-app_deleted = Die App { $app } wurde gelöscht.
event-secret_added = Ein Signaturschlüssel wurde hinzugefügt.
event-secret_rotated = Der Signaturschlüssel wurde rotiert.
event-emergency = Der Signaturschlüssel wurde per Notfallrotation ersetzt, und alle wurden abgemeldet.
event-secret_removed = Ein Signaturschlüssel wurde entfernt.
event-config_reloaded = Die Einstellungen wurden neu geladen.
event-settings-changed = Die Einstellungen wurden neu geladen. Geändert: { $keys }.
event-secrets_reencrypted = Die gespeicherten Secrets wurden mit dem neuen Schlüssel verschlüsselt.
kind-signed_in = Anmeldungen
kind-sign_in_failed = Fehlgeschlagene Anmeldungen
kind-second_factor_asked = Abgefragte zweite Faktoren
kind-link_not_sent = Nicht gesendete Links
kind-signed_out = Abmeldungen
kind-refresh_reused = Erneut verwendete Refresh-Tokens
kind-code_reused = Zweimal verwendete Codes
kind-app_entered = App-Zugriffe
kind-app_disconnected = Entzogene App-Zugriffe
kind-user_created = Erstellte Benutzer
kind-user_changed = Geänderte Benutzer
kind-user_deleted = Gelöschte Benutzer
kind-users_imported = Importe
kind-password_changed = Festgelegte Passwörter
kind-password_reset_requested = Angeforderte Passwortzurücksetzungen
kind-factor_added = Hinzugefügte zweite Faktoren
kind-factor_removed = Entfernte zweite Faktoren
kind-recovery_codes_replaced = Ersetzte Wiederherstellungscodes
kind-recovery_code_used = Verwendete Wiederherstellungscodes
kind-invitation_sent = Gesendete Einladungen
kind-invitation_cancelled = Zurückgezogene Einladungen
kind-api_key_added = Erstellte API-Schlüssel
kind-api_key_removed = Entfernte API-Schlüssel
kind-app_created = Hinzugefügte Apps
kind-app_changed = Geänderte Apps
kind-app_deleted = Gelöschte Apps
kind-secret_added = Hinzugefügte Signaturschlüssel
kind-secret_rotated = Rotierte Signaturschlüssel
kind-secret_removed = Entfernte Signaturschlüssel
kind-config_reloaded = Neu geladene Einstellungen
kind-secrets_reencrypted = Neu verschlüsselte Secrets
event-unknown = Ein Ereignis vom Typ { $event } wurde protokolliert.
refusal-invalid_credentials = Benutzername oder Passwort falsch
refusal-invalid_token = falsch, verwendet oder abgelaufen
refusal-account_disabled = Konto deaktiviert
refusal-signup_disabled = Registrierung geschlossen
refusal-email_not_verified = Adresse nicht bestätigt
refusal-rate_limit_exceeded = zu viele Versuche
no-events = Keine passenden Ereignisse.
event = Ereignis
user-id = Benutzer-ID
filter = Filtern
older-events = Ältere Ereignisse
audit-trail = Audit-Protokoll

## Shown in the console after a change. $name says to whom or what.

notice-about-user-enable = { $name } ist aktiviert und kann sich wieder anmelden.
notice-about-user-disable = { $name } wurde deaktiviert und überall abgemeldet.
notice-about-user-promote = { $name } ist jetzt Admin.
notice-about-user-demote = { $name } ist nicht mehr Admin und wurde abgemeldet.
notice-about-user-sign-out = Die Sitzungen von { $name } wurden beendet und die API-Schlüssel entfernt.
notice-about-user-second-factors = Die zweiten Faktoren von { $name } wurden entfernt und die Sitzungen beendet.
notice-about-user-delete = { $name } wurde gelöscht.
notice-about-user-groups = Die Gruppen von { $name } wurden gespeichert.
notice-about-user-names = Name und Handle von { $name } wurden gespeichert.
notice-about-user-address = { $name } hat jetzt die neue Adresse.
notice-about-user-unchanged = Das war bei { $name } bereits so eingestellt. Es wurde nichts geändert.
notice-about-invited = Die Einladung an { $name } ist unterwegs.
notice-about-invitation-cancelled = Die Einladung an { $name } wurde zurückgezogen. Der Link ist nicht mehr gültig.
notice-about-app-added = { $name } wurde hinzugefügt. Richten Sie nun den Proxy so ein, dass er das Gate abfragt.
notice-about-app-saved = { $name } wurde gespeichert.
notice-about-app-deleted = { $name } wurde samt API-Schlüsseln gelöscht.
notice-about-test-mail = Der Mailserver hat die Test-E-Mail an { $name } angenommen. Prüfen Sie, ob sie ankommt.

## Refusals of any page

not-an-admin = Das dürfen nur Admins.
token-parameter-required = Der Query-Parameter token ist erforderlich.
must-be-credential = muss die Antwort eines Passkeys im JSON-Format sein
one-factor-required = Genau eines der Felder code, recovery_code und credential ist erforderlich.

## How a page names the field in a field-fault

field-email = Die Adresse
field-code = Der Code
field-username = Der Benutzername
field-password = Das Passwort
field-redirect_uris = Eine Weiterleitungs-URI
field-post_logout_redirect_uris = Eine URI nach der Abmeldung
field-backchannel_logout_uri = Die Back-Channel-Logout-URI
field-resources = Eine Ressource
field-new_password = Das neue Passwort
field-name = Der Name
field-display_name = Der Name
field-handle = Das Handle
field-id = Die ID
field-language = Die Sprache
field-user_id = Die Benutzer-ID
field-url = Die URL
field-groups = Die Gruppenliste
field-group = Der Filter
field-expires_in_days = Die Anzahl der Tage
field-credential = Der Passkey
field-return_to = Das Rücksprungziel

## Shown after a redirect

notice-signed-out = Sie wurden abgemeldet.
notice-signed-out-here-only = Dieser Browser war bereits abgemeldet, daher wurden Ihre anderen Sitzungen nicht beendet. Melden Sie sich an und wählen Sie erneut „Überall abmelden“.
notice-deleted = Ihr Konto wurde gelöscht.
notice-reset = Ihr Passwort wurde festgelegt. Melden Sie sich damit an.
notice-password = Ihr Passwort wurde geändert, und Ihre anderen Sitzungen wurden beendet.
notice-address = Ein Link ist an diese Adresse unterwegs. Öffnen Sie ihn, während Sie hier angemeldet sind.
notice-session = Die Sitzung wurde beendet.
notice-password-set = Ihr Passwort wurde festgelegt, und Ihre anderen Sitzungen wurden beendet.
notice-reset-mailed = Wenn dieses Konto ein Passwort und eine E-Mail-Adresse hat, ist ein Link unterwegs.
notice-profile = Ihr Name wurde gespeichert.
notice-may-add-passkey = Vielen Dank. Sie können den Passkey jetzt hinzufügen.
notice-passkey-added = Der Passkey wurde hinzugefügt. Sie können sich ab sofort damit anmelden.
notice-passkey-renamed = Der Passkey wurde umbenannt.
notice-passkey-removed = Der Passkey wurde entfernt. Sie können ihn auch von Ihrem Gerät löschen.
notice-totp-added = Die Authenticator-App wurde hinzugefügt, und Ihre anderen Sitzungen wurden beendet.
notice-totp-removed = Die Authenticator-App wurde entfernt.
notice-api-key-removed = Der API-Schlüssel wurde entfernt und ist nicht mehr gültig.
notice-app-disconnected = Der App wurde der Zugriff entzogen, und ihre Tokens sind nicht mehr gültig.
notice-rotated = Der Schlüssel wurde rotiert. Niemand wurde abgemeldet.
notice-emergency = Der Schlüssel wurde ersetzt, und alle wurden abgemeldet.

## The page about a failure: its title and its advice, by the error's code

title-other = Das hat nicht funktioniert
advice-other = Gehen Sie zurück und versuchen Sie es erneut.
title-invalid_token = Bitte melden Sie sich an
advice-invalid_token = Melden Sie sich erneut an, um fortzufahren.
title-oidc_error = Der Anbieter hat Sie nicht angemeldet
advice-oidc_error = Versuchen Sie es erneut und erlauben Sie den Zugriff, oder melden Sie sich auf andere Weise an.
title-invalid_state = Bitte beginnen Sie von vorn
advice-invalid_state = Schließen Sie den Vorgang innerhalb von zehn Minuten im selben Browser ab und erlauben Sie Cookies.
title-email_not_verified = Ihre Adresse ist nicht bestätigt
advice-email_not_verified = Es wurde nichts erstellt oder geändert.
title-discovery_failed = Der Anbieter ist nicht verfügbar
advice-discovery_failed = Versuchen Sie es gleich noch einmal oder melden Sie sich auf andere Weise an.
title-token_exchange_failed = { title-discovery_failed }
advice-token_exchange_failed = { advice-discovery_failed }
title-account_disabled = Dieses Konto ist deaktiviert
advice-account_disabled = Bitten Sie den Betreiber dieses Dienstes, es wieder zu aktivieren.
title-signup_disabled = Die Registrierung ist geschlossen
advice-signup_disabled = Verwenden Sie die Adresse eines bestehenden Kontos oder bitten Sie um eine Einladung.
title-forbidden = Nicht erlaubt
advice-forbidden = Es wurde nichts geändert. Sie können zur vorherigen Seite zurückkehren.
title-invalid_credentials = Benutzername oder Passwort falsch
advice-invalid_credentials = Prüfen Sie beides und versuchen Sie es erneut.
title-not_found = Seite nicht gefunden
advice-not_found = Prüfen Sie die Adresse auf Tippfehler.
title-rate_limit_exceeded = Zu viele Versuche
advice-rate_limit_exceeded = Es wurde nichts geändert.
title-server_error = Ein Fehler ist aufgetreten
advice-server_error = Versuchen Sie es erneut. Wenn der Fehler bestehen bleibt, geben Sie die unten stehende Referenz weiter.
title-unavailable = Gleich wieder da
advice-unavailable = Es ist nichts verloren gegangen. Warten Sie einige Sekunden und laden Sie diese Seite neu.

## A wrong field. The API puts the field's own name in $field, and a page puts the field-… message of that name.

field-fault = { $field } { $fault }.
is-required = ist erforderlich
must-be-type = muss diesem Typ entsprechen: { $type }
must-be-boolean = muss true oder false sein
must-be-integer = muss eine ganze Zahl von { $min } bis { $max } sein
must-be-longer = muss mindestens { $min } Zeichen lang sein
must-be-shorter = darf höchstens { $max } Zeichen lang sein
must-be-length = muss { $min } bis { $max } Zeichen lang sein
must-be-address = muss eine einzelne E-Mail-Adresse sein, etwa ann@example.com
must-be-cursor = muss der next_cursor einer früheren Antwort sein
must-be-safe-place = muss ein lokaler Pfad oder eine URL mit einem Origin aus server.allowed_origins sein
must-be-clean-text = darf kein NUL-Zeichen und kein halbes Surrogatpaar enthalten
must-be-one-line = muss einzeilig sein
must-be-app-id = darf aus höchstens 40 Buchstaben, Ziffern, Bindestrichen und Unterstrichen bestehen und muss mit einem Buchstaben oder einer Ziffer beginnen
must-be-group = muss Gruppen nennen, die jeweils aus 1 bis 32 der Zeichen a-z, 0-9, „-“, „_“ und „.“ bestehen
must-be-uri = muss eine vollständige URL in ASCII sein, ohne Zugangsdaten, Platzhalter oder Fragment
must-be-web-url = muss eine http- oder https-URL sein, etwa https://wiki.example.org
must-be-other-origin = darf nicht denselben Origin wie server.public_url haben
must-be-language = muss einer dieser Werte sein: { $tags }
is-too-repetitive = enthält zu viele Wiederholungen; verwenden Sie `openssl rand -hex 32`

## Requests

body-too-large = Der Body ist größer als 64 KiB.
body-too-slow = Der Body ist nicht innerhalb von 5 Sekunden eingetroffen.
body-not-text = Der Body ist kein vollständiger UTF-8-Text.
body-not-json = Der Body ist kein JSON oder kein JSON-Objekt.
url-holds-nul = Die Adresse enthält ein NUL-Zeichen.
foreign-origin = Diese Anfrage stammt von einem Origin, der nicht in server.allowed_origins steht.
no-such-route = Unter dieser Adresse wurde nichts gefunden.

## Rate limits

too-many-requests = Zu viele Anfragen. Warten Sie { $wait } und versuchen Sie es dann erneut.
too-many-mails = Zu viele E-Mails an diese Adresse. Warten Sie { $wait } und versuchen Sie es dann erneut.
too-many-passwords = Zu viele falsche Passwörter für diesen Benutzernamen. Warten Sie { $wait } und versuchen Sie es dann erneut.

## Our own faults

server-error = Bei uns ist ein Fehler aufgetreten.
database-away = Die Datenbank antwortet nicht. Versuchen Sie es gleich noch einmal.
tokens-not-checkable = Tokens können nicht geprüft werden, solange die Datenbank nicht erreichbar ist.

## Errors: accounts

no-such-user = Diesen Benutzer gibt es nicht.
address-has-account = Es gibt bereits ein Konto mit dieser Adresse.
username-taken = Dieser Benutzername ist bereits vergeben.
must-be-visible = darf keine Steuerzeichen oder unsichtbaren Zeichen enthalten
must-not-hold-at = darf kein @ enthalten; um eine E-Mail-Adresse zu verwenden, melden Sie sich per Link an
must-not-be-name = darf nicht { $name } lauten
no-change-given = admin, disabled, email, display_name, handle oder groups ist erforderlich.
master-follows-setting = Dieses Konto wird durch auth.admin_master_password bestimmt. Entfernen Sie stattdessen diese Einstellung.
master-has-one-way-in = Bei diesem Konto ist die Anmeldung nur mit auth.admin_master_password möglich.
last-admin = Dies ist der letzte Admin, der sich anmelden kann. Machen Sie zuerst jemand anderen zum Admin.

## Errors: signing in

account-disabled = Dieses Konto ist deaktiviert.
sign-up-closed = Auf diesem Weg können keine neuen Konten erstellt werden.
token-not-valid = Das Token fehlt, ist abgelaufen oder ungültig.
link-not-valid = Dieser Link wurde bereits verwendet, ist abgelaufen oder ungültig.

## Errors: passwords

passwords-off = Passwörter sind deaktiviert.
wrong-password = Der Benutzername oder das Passwort ist falsch.
wrong-current-password = Das aktuelle Passwort ist falsch.
reset-token-not-valid = Das Token zum Zurücksetzen ist falsch, bereits verwendet, abgelaufen oder gilt für einen anderen Benutzernamen.
too-many-hashes = Gerade werden zu viele Passwörter geprüft. Versuchen Sie es gleich noch einmal.

## Errors: signing keys

must-be-hours = muss eine Stundenzahl über 0 und bis höchstens { $max } sein
secret-being-revoked = Dieses Secret gehört zu denen, die widerrufen werden. Wählen Sie ein neues.
no-such-key = Diesen Schlüssel gibt es nicht.
primary-key-stays = Der primäre Schlüssel kann nicht entfernt werden. Führen Sie zuerst eine Rotation durch.

## Errors: settings. Their faults are for the operator, and stay in English.

settings-fault = { $fault }

## Errors: profiles and addresses

must-be-handle = muss aus 1 bis 64 der Zeichen a-z, 0-9, „.“, „_“ und „-“ bestehen und mit einem Buchstaben oder einer Ziffer beginnen
must-not-end-in-number = darf nicht wie die Standard-Handles auf einen Bindestrich mit Ziffern enden
handle-taken = Dieses Handle gehört oder gehörte jemand anderem.
address-taken = Diese Adresse gehört zu einem anderen Konto.
address-not-proven = Die Adresse dieses Kontos ist noch nicht bestätigt. Melden Sie sich zuerst per E-Mail-Link an.
address-has-totp = Diese Adresse ist nicht bestätigt, und ihr Konto hat eine Authenticator-App. Entfernen Sie zuerst die zweiten Faktoren des Kontos.
sign-in-again = Melden Sie sich dafür zuerst erneut an.
use-second-factor = Verwenden Sie dafür zuerst Ihren Passkey oder Ihre Authenticator-App.

## Errors: second factors

second-factor-required = Diese Anmeldung erfordert einen zweiten Faktor.
enrolment-required = Dieses Konto benötigt einen zweiten Faktor. Melden Sie sich im Browser an, um einen hinzuzufügen.
reset-needs-code = Dieses Konto hat eine Authenticator-App. Zum Zurücksetzen ist daher deren Code oder ein Wiederherstellungscode nötig.
challenge-not-valid = Diese Anmeldung ist abgelaufen, bereits abgeschlossen oder hatte zu viele Fehlversuche. Beginnen Sie von vorn.
wrong-factor = Die Eingabe ist falsch oder wurde bereits verwendet.
must-be-shown-code = muss aus den sechs Ziffern bestehen, die die App gerade anzeigt
too-many-codes = Zu viele falsche Codes. Verwenden Sie einen Wiederherstellungscode oder einen Passkey, oder warten Sie { $wait } und versuchen Sie es dann erneut.
no-enrolment = Es wird gerade keine Authenticator-App hinzugefügt, oder der Vorgang hat zu lange gedauert. Beginnen Sie von vorn.
totp-off = Hier können keine Authenticator-Apps hinzugefügt werden.
no-totp = Dieses Konto hat keine Authenticator-App.
no-factor = Dieses Konto hat keinen zweiten Faktor.
passkeys-off = Passkeys sind deaktiviert.
passkey-not-registered = ist keine gültige Antwort auf die Optionen dieser Sitzung oder kam zu spät
passkey-exists = Dieser Passkey ist bereits registriert.
too-many-passkeys = Ein Konto kann höchstens { $max } Passkeys haben. Entfernen Sie zuerst einen.
no-such-passkey = Diesen Passkey gibt es nicht.

## Errors: invitations

has-signed-in = Zu dieser Adresse gibt es ein Konto, das schon einmal angemeldet war.
no-such-invitation = Diese Einladung gibt es nicht.

## Errors: groups and apps

must-be-fewer-groups = darf höchstens { $max } Gruppen enthalten
has-blank-item = darf keinen leeren Eintrag enthalten
no-such-app = Diese App gibt es nicht.
app-exists = Es gibt bereits eine App mit dieser ID.
app-follows-settings = Diese App ist in den Einstellungen definiert. Ändern Sie sie dort.

## Errors: API keys

api-keys-off = API-Schlüssel sind deaktiviert.
no-such-api-key = Diesen API-Schlüssel gibt es nicht.
must-be-app = muss die ID einer App sein
app-or-admin-required = Ein Schlüssel benötigt entweder app oder "admin": true, aber nicht beides.
admin-key-needs-admin = Nur Admins können einen Schlüssel für die Admin-API erstellen.
too-many-api-keys = Ein Konto kann höchstens { $max } API-Schlüssel haben. Entfernen Sie zuerst einen.
not-with-api-key = Ein API-Schlüssel kann weder admin oder email setzen noch einen Admin aktivieren. Melden Sie sich dafür an.

## Errors: addresses

has-address-already = Dieses Konto hat bereits eine Adresse.
named-after-address = Dieses Konto ist nach einer Adresse benannt und kann nur diese haben.
has-unproven-address = Dieses Konto hat eine noch unbestätigte Adresse und kann nur diese haben.
link-for-another-account = Dieser Link gilt für ein anderes Konto.
is-own-address = Das ist bereits Ihre Adresse.
address-changes-off = Adressen werden hier von einem Admin geändert.
domain-not-allowed = Adressen dieser Domain sind hier für Konten nicht zugelassen.

## Errors: the admin API

action-not-known = ist unbekannt
secret-is-generated = kann nicht selbst gewählt werden; senden Sie "confidential": true, dann enthält die Antwort eines

## Errors: the form for API keys

target-not-offered = Dafür können Sie keinen Schlüssel erstellen. Wählen Sie aus der Liste.

## Errors: sessions and resets

no-such-session = Diese Sitzung gibt es nicht.
reset-by-mail-off = Passwörter werden hier nicht per E-Mail zurückgesetzt. Wenden Sie sich an einen Admin.
reset-link-not-valid = Dieser Link wurde bereits verwendet, ist abgelaufen oder wurde unvollständig kopiert.

## Errors: the gate

not-signed-in = Sie sind nicht bei { $app } angemeldet, daher hat diese Anfrage die App nicht erreicht.
needs-second-factor = { $app } erfordert eine Anmeldung mit einem zweiten Faktor.
not-admitted = Das Konto { $account } hat keinen Zugriff auf { $app }.
wrong-host = Diese Adresse gehört nicht zu { $app }.
cookies-needed = Dieser Browser hat das Cookie, das { $app } benötigt, nicht gespeichert. Erlauben Sie Cookies für die App.

## The page about a refusal

title-refused = Kein Zugriff auf { $app }
advice-refused = Bitten Sie den Betreiber um Zugriff und laden Sie diese Seite dann neu.
advice-master = Das Master-Passwort dient nur zur Verwaltung dieses Dienstes. Verwenden Sie für Apps ein persönliches Konto.
link-refused = Anderes Konto verwenden
title-sign-in = Bei { $app } anmelden
advice-sign-in = Wenn Sie ein Formular ausgefüllt hatten, melden Sie sich in einem neuen Tab an und laden Sie dann diesen neu, um es erneut zu senden.
link-sign-in = Anmelden
title-unreachable = Die App ist nicht erreichbar
advice-unreachable = Versuchen Sie es gleich noch einmal. Wenn das Problem bestehen bleibt, informieren Sie den Betreiber.

## Errors: the greeting

v2-disabled = Die v2-API ist derzeit deaktiviert
must-be-percent-encoded = muss prozentkodiertes UTF-8 sein

## Errors: links and codes

must-be-code = muss aus den { $digits } Ziffern aus der E-Mail bestehen
code-not-valid = Dieser Code ist falsch oder nicht mehr gültig. Prüfen Sie ihn oder öffnen Sie den Link.
token-or-code-required = Entweder token oder email und code sind erforderlich.

## In English these go to apps as error_description, which allows only plain ASCII with no quotation marks. A page may show a translation.

oauth-missing = Der Parameter { $name } fehlt.
oauth-repeated = Der Parameter { $name } kommt mehrfach vor.
oauth-not-text = Der Parameter { $name } enthält ein Steuerzeichen.
oauth-not-a-form = Der Body muss vom Typ application/x-www-form-urlencoded sein.
oauth-too-long = Die Anfrage ist länger als { $max } Zeichen.
oauth-unknown-client = Die App, die Sie hierher geleitet hat, ist diesem Dienst nicht bekannt.
oauth-bad-document = Das Dokument, das diese App beschreibt, kann nicht verwendet werden: { $reason }.
oauth-unregistered-redirect = Die von der App angegebene Weiterleitungsadresse ist nicht für sie registriert.
oauth-plain-redirect = Die App möchte Sie an eine Adresse ohne https weiterleiten lassen.
oauth-wrong-credentials = Die Client-ID oder das Secret ist falsch.
oauth-two-credentials = Der Authorization-Header und der Body enthalten unterschiedliche Client-Zugangsdaten.
oauth-needs-secret = Das darf nur eine App mit Secret.
oauth-grant-not-allowed = { $grant } gehört nicht zu den Grant-Typen dieser App.
oauth-unknown-grant-type = Dieser grant_type wird nicht unterstützt.
oauth-only-code = Der einzige response_type ist code.
oauth-only-query = Der einzige response_mode ist query.
oauth-unsupported = Der Parameter { $name } wird nicht unterstützt.
oauth-needs-pkce = Ein öffentlicher Client muss eine code_challenge senden.
oauth-only-s256 = Die einzige code_challenge_method ist S256.
oauth-bad-challenge = Die code_challenge muss aus 43 base64url-Zeichen bestehen.
oauth-none-alone = Der prompt-Wert none lässt sich mit keinem anderen kombinieren.
oauth-bad-max-age = max_age muss eine ganze Zahl von Sekunden sein.
oauth-bad-hint = id_token_hint ist kein ID-Token, das dieser Dienst für diese App ausgestellt hat.
oauth-one-resource = Geben Sie genau eine Ressource an.
oauth-unlisted-resource = Diese App darf diese Ressource nicht angeben.
oauth-other-resource = Die Ressource ist nicht die autorisierte.
oauth-wider-scope = Der Scope geht über den gewährten hinaus.
oauth-login-required = Die Person muss sich anmelden.
oauth-factor-required = Die Person muss einen zweiten Faktor verwenden.
oauth-consent-required = Die Person muss zustimmen.
oauth-refused = Die Person hat keinen Zugriff auf diese App.
oauth-declined = Die Person hat abgelehnt.
oauth-bad-code = Der Code ist falsch, abgelaufen, bereits verwendet oder für eine andere App bestimmt.
oauth-other-redirect = Die redirect_uri entspricht nicht der aus der Autorisierungsanfrage.
oauth-bad-verifier = Der code_verifier passt nicht zur Autorisierungsanfrage.
oauth-bad-refresh-token = Das Refresh-Token ist falsch, nicht mehr gültig oder für eine andere App bestimmt.
oauth-session-ended = Die Sitzung der Person ist beendet.
oauth-bad-token = Das Access-Token fehlt, ist abgelaufen oder ungültig.
oauth-two-tokens = Senden Sie das Access-Token nur auf einem Weg.
oauth-needs-openid = Dem Access-Token fehlt der Scope openid.
oauth-not-your-token = Das Token wurde für eine andere App ausgestellt.
oauth-device-pending = Die Person hat sich noch nicht entschieden.
oauth-device-too-fast = Warten Sie zwischen den Anfragen 5 Sekunden länger.
oauth-device-expired = Der Gerätecode ist abgelaufen.
oauth-too-many-devices = Zu viele Geräte warten auf diese App. Versuchen Sie es in einigen Minuten erneut.

must-be-feed-cursor = muss der cursor einer früheren Antwort sein

## Pages of the OpenID provider

wrong-user-code = Dieser Code ist falsch oder abgelaufen. Prüfen Sie ihn oder beginnen Sie auf dem Gerät von vorn.
resource-not-admitted = Das Konto { $account } darf { $resource } nicht über { $app } nutzen.
other-account-expected = Sie sind als { $account } angemeldet. { $app } hat jedoch ein anderes Konto angefordert.
switch-account = Melden Sie sich mit dem Konto an, das Sie dort zuvor verwendet haben.
tell-the-operator = Es wurde nichts weitergegeben. Informieren Sie den Betreiber der App. Die Details stehen im Log dieses Dienstes.
logout-not-followed = { $reason } Sie können sich trotzdem abmelden, werden aber nicht zur App zurückgeleitet.

shares-identity = Erfahren, wer Sie sind und wann und wie Sie sich angemeldet haben
shares-email = Ihre E-Mail-Adresse sehen
shares-profile = Ihren Namen und Ihr Handle sehen
shares-groups = Sehen, in welchen Gruppen Sie sind
shares-offline = Den Zugriff behalten, nachdem Sie sich hier abgemeldet haben
shares-resource = Bei { $resource } in Ihrem Namen handeln

## Errors: providers

no-such-provider = Diesen Anbieter gibt es nicht.
answer-from-another-provider = Diese Antwort stammt nicht von dem angefragten Anbieter.
refused-at-provider = Die Anmeldung wurde beim Anbieter abgelehnt.
provider-reported-error = Der Anbieter hat den Fehler { $code } gemeldet.
flow-not-valid = Diese Anmeldung ist abgelaufen, bereits abgeschlossen oder wurde in einem anderen Browser begonnen.
provider-sent-no-code = Der Anbieter hat keinen Code gesendet.
userinfo-of-someone-else = Die userinfo des Anbieters betrifft eine andere Person.
address-not-vouched-for = Der Anbieter hat Ihre Adresse nicht bestätigt. Bestätigen Sie sie dort oder melden Sie sich per Link an.
provider-gave-no-address = Der Anbieter hat keine verwendbare E-Mail-Adresse übermittelt. Er muss den Claim email freigeben.
github-withheld-addresses = GitHub hat uns das Lesen Ihrer E-Mail-Adressen nicht erlaubt. Melden Sie sich erneut an und erlauben Sie es. Eine GitHub App benötigt die Berechtigung „Email addresses“.
github-has-no-address = Ihr GitHub-Konto hat keine primäre Adresse, die E-Mails empfangen kann. Legen Sie dort eine fest oder melden Sie sich per Link an.
account-has-another-identity = Das Konto mit Ihrer Adresse gehört zu einer anderen Identität bei diesem Anbieter.

## $cause is a technical detail for the operator, and stays in English.

provider-unusable = Der Anbieter kann nicht verwendet werden: { $cause }.
exchange-failed = Die Anmeldung beim Anbieter konnte nicht abgeschlossen werden: { $cause }.
id-token-not-valid = Das ID-Token des Anbieters ist ungültig: { $cause }.

## Errors: passkeys

passkey-not-valid = Dieser Passkey ist hier nicht bekannt, oder seine Antwort ist ungültig.

## Signing in again

sign-in-again-as = Melden Sie sich erneut als { $name } an, um fortzufahren.

## Errors: metrics

metrics-are-private = Metriken sind nur im privaten Netzwerk abrufbar, sofern metrics.token nicht gesetzt ist.
