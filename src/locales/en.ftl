### Every text that a person can meet, in pages, mail and errors. docs/branding.md says how to translate or reword them.
### Any text can use { $brand }, the organisation's name. A text is plain: markup in it is shown as it is.

## Every page

title-with-problem = Problem: { $title }
skip-to-content = Skip to the content
menu = Menu
language = Language:
help = Help
sign-in = Sign in
sign-out = Sign out
none = none
cancel = Cancel
continue = Continue
save = Save
remove = Remove
name = Name
email-address = E-mail address
password = Password
passkey = Passkey
device = { $browser } on { $system }
unknown-device = Unknown device
your-account = Your account
back-to-account = Back to your account
back-to-sign-in = Back to sign-in
go-to-sign-in = Go to sign-in
use-another-account = Use another account
delete-for-good = Delete for good
menu-overview = Overview
menu-users = Users
menu-invitations = Invitations
menu-apps = Apps
menu-keys = Keys
menu-audit = Audit
menu-settings = Settings
menu-account = Account
menu-profile = Profile
menu-security = Security
menu-devices = Devices
menu-admin = Admin
copied = Copied.
copy-refused = Your browser does not allow that. The text is selected for you to copy.
copy = Copy
reference = Reference: { $id }

## Signing in and out

sign-in-to = Sign in to { $app }
method-password = password
method-magic_link = e-mailed link
method-oidc = provider
method-passkey = passkey
method-totp = authenticator app
or = or
passkey-not-added = No passkey was added. Try again, or choose another way.
passkey-not-used = No passkey was used. Try again, or choose another way.
passkey-on-device = This device has a passkey for your account already.
service-unreachable = The service is not answering. Check your connection, and try again.
sign-out-effect = This signs you out of this service, and of every app that you entered through it in this browser. Your other devices stay signed in.
sign-out-title = Sign out?
send-link = Send me a link
link-on-its-way = If { $address } can sign in here, a link is on its way. Open it, or type the code from the mail.
code = Code
send-again = Send again
use-another-address = Use another address
signing-in-as = You are signing in as { $address }.
not-your-address = Not your address? Close this page.
link-spent = A link works once, and only for a short time. This one has been used, has expired, or was not copied whole.
link-resend-offer = We can send a new one to { $address }.
send-new-link = Send a new link
get-new-link = Get a new link
check-mail = Check your mail
link-spent-title = This link no longer works
confirm-sign-in = Confirm sign-in
use-password = Use a password
username-or-address = Username or address
forgot-password = Forgot your password?
register = Create an account
admin-sign-in = Admin sign-in
loop-cause = You are signed in here, but the app does not recognise that and keeps sending you back.
loop-advice = Allow cookies for it. If that does not help, ask whoever runs it to check that its host is within { $setting }.
try-again = Try again
loop-title = The app does not know you

## Passwords

username = Username
username-rule = 3 to 50 characters, without @.
password-rule = At least 8 characters.
register-button = Create account
reset-for = This is for { $name }. All sessions of that account will end.
reset-by-mail = We mail you a link that lets you choose a new password.
send-reset-link = Send me a reset link
reset-without-address = If your account has no address, ask an admin for a reset link or token.
use-reset-token = Use a token from an admin
reset-by-admin = Ask an admin for a reset token. If your account has an address, you can sign in by link instead.
reset-token = Reset token
new-password = New password
totp-code = Code from your authenticator app
use-recovery-code-instead = Use a recovery code instead
recovery-code = Recovery code
set-password-button = Set password
reset-title = Set a new password
other-sessions-end = Your other sessions will end.
set-password = Set a password
change-your-password = Change your password
current-password = Current password
change-password = Change password
set-password-without-old = Forgot your current password?
no-password = You have no password, and can sign in without one.

## The account page

last-used = Last used { $time }
not-used-yet = Not used yet
this-session = this one
session-origin = Signed in { $how } from { $ip }
api-key-expires = Expires { $time }
api-key-lasts = Does not expire
api-key-made = Made { $time }
admin-api = Admin API
sessions = Sessions
sessions-about = These are signed in to your account. End any that you do not know.
sign-out-everywhere = Sign out everywhere
end-session = End
tag-admin = admin
you-sign-in-by = You sign in by: { $methods }
change-address = Change address
your-groups = Your groups
your-name = Your name
save-name = Save name
add-an-address = Add an address
add-address-about = Then you can sign in by link, with no password to remember.
your-password = Your password
change-address-about = We mail a link to the new address. Nothing changes until you open it, and then your old address is told.
new-address = New e-mail address
change-your-address = Change your address
confirm-address-change = This makes { $address } the address of your account. The old one will no longer sign in to it.
confirm-address-add = This adds { $address } to your account, so that you can sign in by link.
sign-in-first-with-old = First sign in to the account that asked for it, with its old address. You will then come back here.
sign-in-first = First sign in to the account that asked for it. You will then come back here.
add-address = Add address
signed-in-to-another = You are signed in to a different account from the one that asked for this link.
confirm-address = Confirm your address
leave = Delete your account
leave-about = What is stored about you is deleted with it.
delete-my-account = Delete my account
delete-account-warning = This deletes the account { $name } and ends its sessions. Apps will no longer know you. It cannot be undone.
delete-account-title = Delete your account?
your-apps = Your apps
app-needs-factor = needs a second factor
app-has-consent = Signed out, but may sign you in without asking
connected-apps = Apps that use your account
what-app-may-do = What it may do
revoke-access = Revoke access

## API keys

api-keys-paused = API keys are switched off, so these do not work for now.
api-keys-about = A key lets a script act as you, with one header and no sign-in.
api-keys = API keys
make-api-key = Make an API key
api-key-shown-once = This key opens { $target } as you. It is shown only now, so copy it, and keep it as you would a password.
never = Never
in-a-year = In a year
in-days = In { $days } days
no-key-target = There is nothing that a key of yours could open.
api-key-warning = Whoever holds the key can act as you in the one place that you choose. It keeps working when you sign out.
api-key-name-hint = What it is for, such as "nightly backup".
api-key-target = Gives access to
choose-one = Choose one
api-key-expiry = Expires
make-the-key = Make the key
key-needs-factor = A key for { $targets } needs a second factor. Add a passkey or an authenticator app to your account first.
the-key = The key
api-key-example = To try it, with the key in the variable API_KEY
new-api-key = Your new API key
remove-api-key-warning = The key "{ $name }" ({ $opens }) stops working at once, for every script that uses it.
remove-api-key-title = Remove this API key?

## Invitations

invitation-accept-about = Accept, and you are signed in as { $address }.
invitation-accept = Accept and sign in
invitation-spent = It has been accepted, replaced or cancelled, or it has expired.
invitation-spent-advice = If you have accepted it, sign in with your address. If not, ask for a new one.
invitation-spent-title = This invitation no longer works
invitation-title = You are invited

## Signing in through a provider

continue-with = Continue with { $provider }

## Passkeys and second factors

passkeys = Passkeys
passkeys-about = A passkey signs you in with your fingerprint, face or screen lock, with no mail to wait for.
cannot-add-passkey = This browser cannot add a passkey here.
add-passkey-needs-scripts = To add a passkey, allow scripts on this site.
passkey-synced = synced
passkey-added-at = Added { $time }
rename = Rename
add-passkey = Add a passkey
use-passkey = Use a passkey
rename-passkey = Rename the passkey
remove-passkey-warning = The passkey "{ $name }" will no longer sign you in.
remove-passkey-title = Remove this passkey?
factor-asked = The account { $name } asks for a second factor.
confirm = Confirm
cannot-use-passkey = This browser cannot use your passkey here.
use-passkey-needs-scripts = To use your passkey, allow scripts on this site.
use-recovery-code = Use a recovery code
use-this-code = Use this code
recovery-codes-lost = If those are lost too, an admin can remove your second factors.
enrol-about = Your account needs a second way to show that it is you. Add one now, and you will go on to where you were going.
enrol-passkey-about = It signs you in with your fingerprint, face or screen lock.
totp = Authenticator app
enrol-totp-about = It shows a code on your phone, which you type when you sign in.
add-totp = Add an authenticator app
recovery-codes = Recovery codes
recovery-codes-left = You have { $count } left. If you lose your passkey or your app, each code gets you in once.
get-new-codes = Get new codes
totp-scan = Scan this with an authenticator app.
totp-qr = QR code of the key below
totp-open = Open it in an app on this device
totp-type-key = Or type this key into the app:
totp-first-code = Code from the app
totp-switch-on = Switch on
tag-on = on
totp-is-on = Signing in asks for its code, unless you use a passkey.
move-totp = Move to another app
remove-totp = Remove the app
totp-about = An app on your phone shows a code that you type when you sign in. Your mailbox or password alone then no longer opens this account.
recovery-codes-about = If you lose your passkey or your authenticator app, one of these takes its place. Each works once. They are shown only now, so keep them somewhere safe.
download = Download
save-recovery-codes = Save your recovery codes
recovery-file-heading = Recovery codes for { $brand } ({ $url }). Each works once.
replace-codes-warning = You get ten new codes, and the old ones stop working.
replace-codes = Replace the codes
replace-codes-title = Replace your recovery codes?
remove-totp-warning = Signing in will no longer ask for its code.
remove-totp-title = Remove your authenticator app?
ask-factor-title = Confirm that it is you
enrol-title = Add a second factor

## Signing in to an app by OpenID Connect

device-check-code = Go on only if you started this yourself, on a device that shows this code:
device-warning = If someone sent you the link or the code, choose Deny. Otherwise that person gets into your account at { $app }.
signed-in-as = You are signed in as { $name }.
app-will-be-able = { $app } will be able to:
consent-returns-to = You will then be sent to { $place }.
allow = Allow
deny = Deny
consent-revocable = You can cut the app off at any time, on your account page.
device-allowed = You are signed in to { $app } on the device. You can close this page.
device-denied = Nothing was shared with { $app }. You can close this page.
device-type-code = Type the code that your device or program shows.
device-title = Connect a device
device-connected = The device is connected
device-not-connected = The device is not connected
program-on-device = a program on this device
device-consent-title = Connect a device to { $app }?
consent-title = Sign in to { $app }?
other-account-title = { $app } expects another account
app-fault-title = This app cannot sign you in
back-to-app = Back to { $app }

## Mail

mail-help = Help: { $url }
mail-code-lead = Or type this code on the device where you asked for the link:
mail-link-subject = Your sign-in link
mail-link-lead = Open this link to sign in to { $brand }. It works once and lasts { $lifetime }.
mail-link-closing = If you did not ask for this, ignore it. Never pass the link or the code on to anyone.
mail-reset-subject = Reset your password
mail-reset-lead = Open this link to choose a new password for { $brand }. It works once and lasts { $lifetime }.
mail-reset-action = Choose a new password
mail-reset-closing = If you did not ask for this, ignore it: your password stays as it is. Never pass the link on to anyone.
mail-invitation-subject = You are invited to { $brand }
mail-invitation-lead = { $inviter } has invited you to { $brand }. Open this link to accept. It works once and lasts { $lifetime }.
mail-invitation-action = Accept the invitation
mail-invitation-closing = If you do not know the sender, ignore this. Never pass the link on to anyone.
mail-address-subject = Confirm your address
mail-address-change-lead = Open this link while signed in to { $brand }, to make this the address of your account. It lasts { $lifetime }.
mail-address-add-lead = Open this link while signed in to { $brand }, to add this address to your account. It lasts { $lifetime }.
mail-address-action = Confirm address
mail-address-closing = If you did not ask for this, ignore it. Never pass the link on to anyone.
mail-trial-subject = Trial mail from { $brand }
mail-trial-lead = This is a trial mail from { $brand }. If it is in your inbox and not among the spam, mail works.
mail-trial-action = Open { $brand }
mail-trial-closing = You need not do anything.

## Mail that tells of a change to an account

mail-password_set-subject = Your password was changed
mail-password_set-lead = The password of your account was set or changed.
mail-password_removed-subject = Your password was removed
mail-password_removed-lead = Your account came from another service with a password, which was removed when its address was first proven. You can set a new one.
mail-address_changed-subject = Your address was changed
mail-address_changed-lead = Your account has a new address. You can no longer sign in with this one.
mail-passkey_added-subject = A passkey was added
mail-passkey_added-lead = A passkey was added to your account.
mail-passkey_removed-subject = A passkey was removed
mail-passkey_removed-lead = A passkey was removed from your account.
mail-totp_added-subject = An authenticator app was added
mail-totp_added-lead = An authenticator app was added to your account.
mail-totp_removed-subject = Your authenticator app was removed
mail-totp_removed-lead = The authenticator app was removed from your account.
mail-factors_removed-subject = Your second factors were removed
mail-factors_removed-lead = All passkeys, authenticator apps and recovery codes were removed from your account.
mail-recovery_codes_replaced-subject = Your recovery codes were replaced
mail-recovery_codes_replaced-lead = Your account has new recovery codes, and the old ones no longer work.
mail-recovery_code_used-subject = A recovery code was used
mail-recovery_code_used-lead = One of your account's recovery codes was used.
mail-api_key_added-subject = An API key was added
mail-api_key_added-lead = An API key was added to your account. It lets a program act as you.
mail-api_key_removed-subject = An API key was removed
mail-api_key_removed-lead = An API key was removed from your account.
mail-too_many_codes-subject = Someone is guessing your codes
mail-too_many_codes-lead = Ten wrong codes for your authenticator app were typed within an hour. Whoever typed them has your password, your mailbox or one of your sessions.
mail-done-by-admin = This was done on { $time }, by an admin.
mail-done-from = This was done on { $time }, from { $device }, at the IP address { $ip }.
mail-unknown-device = an unknown browser or program
mail-notice-action = Review your account
mail-notice-closing = If you did not expect this, tell whoever runs { $brand } at once.

## The admin console: overview

chart-successes = Signed in
chart-failures = Failed
chart-title = Sign-ins by day
chart-description = Sign-ins and failures for each of the last { $days } days. The figures follow.
chart-figures = The figures
chart-day = Day (UTC)
tag-fatal = fatal
tag-warning = warning
sign-ins-today = Sign-ins today
failures-today = Failed today
health = Health
instance-summary = Version { $version }, up since { $since }.
health-checked = Checked { $time }.
check-again = Check again
health-running = The checks are waiting for another server. Reload this page in a few seconds.
health-fine = Nothing is wrong.
health-passed = What is in order
mail = Mail
waiting = Waiting
longest-wait = Longest wait
given-up = Undelivered in the last 7 days
last-error = Last error
send-test-mail = Send a test mail
calls = Webhooks and logouts
calls-waiting = { $count } waiting
calls-given-up = { $count } given up in 7 days
test-mail-failed = The test mail was not sent: { $reason } { $remedy }

## The admin console: users

groups = Groups
second-factors = Second factors
last-sign-in = Last sign-in
invite-someone = Invite someone
name-or-address = Name or address
group = Group
any = Any
password-only = Password only
search = Search
nobody-matches = Nobody matches.
user = User
tag-disabled = disabled
next-page = Next page
user-count = { $count ->
    [one] { $count } user
   *[other] { NUMBER($count, useGrouping: "auto") } users
  }
user-count-estimate = About { NUMBER($count, useGrouping: "auto") } users
user-count-matching = { $total }, of whom { $count } { $count ->
    [one] matches
   *[other] match
  }
user-count-many-matching = { $total }, of whom more than { $count } match
id = Id
external-id = Id before the import
address = Address
signs-in-by = Signs in by
created = Created
access-to-apps = Access to apps
save-groups = Save groups
user-groups-hint = Put commas between them. A new name makes a new group. Groups decide which apps this user may enter, and a change takes effect at once.
names = Names
display-name = Display name
handle = Handle
handle-hint = A handle is a unique name for apps. Once given, it never goes to anyone else.
no-sessions = This user is not signed in anywhere.
no-api-keys = This user has no API key.
history = History
whole-history = The whole history
actions = Actions
make-reset-link = Make a reset link
user-enable = Enable
user-promote = Make admin
user-promote-title = Make { $name } an admin?
user-promote-warning = { $name } will be able to change every user, app and key, and to remove your own rights.
user-demote = Remove admin
user-demote-title = Remove the admin rights of { $name }?
user-demote-warning = This also ends the sessions of { $name }, and voids the invitations and reset links that they made.
user-sign-out = End sessions
user-sign-out-title = End the sessions of { $name }?
user-sign-out-warning = This signs { $name } out of every device and app, and removes their API keys.
user-second-factors = Remove second factors
user-second-factors-title = Remove the second factors of { $name }?
user-second-factors-warning = This removes the passkeys, authenticator app and recovery codes of { $name }, and ends their sessions. Make sure that the request really comes from this person.
user-disable = Disable
user-disable-title = Disable { $name }?
user-disable-warning = This signs { $name } out everywhere and removes their API keys. They cannot sign in until an admin enables the account again.
user-delete = Delete
user-delete-title = Delete { $name }?
user-delete-warning = This deletes the account { $name } with its sessions, factors and keys. Apps will no longer know it. It cannot be undone.
the-link = The link
only-the-token = Or only its token, to type at { $url }
reset-link-pass-on = Pass this link on to { $name }, by a way that you trust. It is shown only now, and works once, until { $time }.
back-to-users = Back to users
admin-address-warning = Whoever reads the new mailbox can then sign in as { $name }, with no link to confirm it. The old address is told.
change-the-address = Change the address

## The admin console: invitations

invite-about = They get a link that lasts seven days and works while sign-up is closed.
invite-existing = Someone who has signed in before needs no invitation. Change their groups under { $users }.
invite-groups-hint = Groups are optional, with commas between them. A new name makes a new group. The person joins them on accepting.
invite-language = Language of the mail
invite-as-admin = As an admin
send-invitation = Send invitation
open-invitations = Open invitations
no-invitations = No invitation is open.
invitation-summary = Sent { $sent } by { $inviter }, and lasts until { $expiry }
resend = Resend
cancel-invitation = Cancel

## The admin console: apps

no-apps = There is no app yet. Add one, and connect it by OpenID Connect or through the gate.
apps-about = People reach these by OpenID Connect or through the gate.
no-url = no URL
open-to-all = Open to every account
only-for = Only for
add-app = Add an app
from-settings = from the settings
tag-second-factor = second factor
redirect-uris = Redirect URIs
redirect-uris-hint = Where a sign-in may end, exactly as the app sends it. Put spaces between them.
logout-uris = Redirect URIs after sign-out
logout-uris-hint = Where the app may send people once they have signed out. Put spaces between them.
backchannel-uri = Back-channel logout URI
backchannel-uri-hint = Where the app is told that a session has ended.
resources = Resources
resources-hint = The URLs of the APIs that it may get tokens for, or that it serves. Put spaces between them.
grant-code = By a sign-in in the browser
grant-refresh = By a refresh token
grant-device = By a code that a device shows
grant-own = For itself, by its secret
app-name-hint = What people see when they sign in. With none, they see the id.
url = URL
app-url-hint = Where the app lives, such as https://wiki.example.org. Browsers can pass its gate only if it has one.
app-groups-hint = Members of any of these may enter. Put commas between them.
app-groups-warning = With no groups, every account may enter.
groups-in-use = In use: { $groups }.
app-require-factor = Require a second factor
app-allow-preflight = Let CORS preflights through without a sign-in
openid-connect = OpenID Connect
app-openid-hint = For an app that signs people in by itself. An app behind the gate needs none of this.
app-confidential = Confidential: it runs on a server, and has a secret
app-consent = Ask people before their first sign-in
app-consent-hint = An app that runs on people's own devices cannot keep a secret, and other programs there can pose as it. Have it ask first.
app-grants = How it may get tokens
app-id-hint = A short word, such as wiki. It is the OpenID client id, and the proxy names the app by it. It cannot be changed later.
add-the-app = Add the app
replace-secret-warning = { $app } gets a new secret. The old one works for 24 more hours, so that you have time to change the app's settings.
revoke-old-secret = Stop the old secret at once, because it has leaked
replace-secret = Replace the secret
secret-to-settings = Put these into the settings of { $app }.
secret-shown-once = The secret is shown only now. If you lose it, replace it.
on-to-app = Continue to the app
group-members = { $group } ({ $count } { $count ->
    [one] member
   *[other] members
  })
app-has-no-url = none, so browsers cannot sign in through its gate
everyone-may-enter = Every account, because it has no groups
factor-required = required
factor-not-required = not required by this app
preflights-allowed = let through
preflights-stopped = stopped
app-gate-about = To guard the app with your proxy, choose the proxy. Each recipe takes the app to be at 127.0.0.1:3000.
app-gate-needs-url = To guard the app with your proxy, give it a URL.
app-gate-no-recipe = No ready recipe fits this set-up. Have your proxy ask the URL below.
no-secret = none, so it is a public client and must use PKCE
secret-in-settings = set in the settings
consent-asked = asked before the first sign-in
consent-not-asked = not asked
grants = Grants
after-sign-out = After sign-out
backchannel = Back-channel logout
who-may-enter = Who may enter
second-factor = Second factor
preflights = CORS preflights
app-gate = Gate
recipe-files = Save beside the proxy's configuration:
app-openid = As an OpenID client
secret = Secret
consent = Consent
app-needs-redirect = To let it sign people in by OpenID Connect, give it a redirect URI.
openid-settings = Its OpenID settings
change-app = Change the app
app-read-only = It is declared in the settings, so it is read-only here. Change it there, under { $setting }.
delete-app = Delete the app
delete-app-warning = This deletes { $name }, with its API keys and tokens. Nobody can then sign in to it, or pass its gate.
delete-app-title = Delete this app?
client-id = Client id
issuer = Issuer
discovery-url = Discovery URL
scopes = Scopes
new-secret-title = The app's new secret
replace-secret-title = Replace the secret?
gate-url = The URL that any other proxy must ask about each request
recipe-for = For { $proxy }

## The admin console: signing keys and settings

role-primary = primary
role-successor = successor
role-secondary = secondary
role-expired = expired
keys-for-tokens = For access tokens
keys-for-openid = For OpenID apps
rotation-scheduled = This will happen by itself on { $time }.
rotation-not-scheduled = No rotation is scheduled.
key-summary = { $algorithm } · fingerprint { $fingerprint } · created { $time }
key-verifies-until = verifies until { $time }
rotation = Rotation
rotation-about = The next key takes over, and nobody is signed out.
rotate-now = Rotate now
key-leaked = If a key has leaked
key-leaked-about = Replace every key at once. Everyone is signed out.
emergency = Emergency rotation
emergency-warning = Every key, token, session and unused link ends now, on every instance, and yours too. Everyone will have to sign in again.
emergency-button = Replace the key and sign everyone out
emergency-title = Emergency rotation?
signing-keys = Signing keys
settings-about = In force on this instance. A reload applies the keys marked "live"; the others need a restart.
reload = Reload
setting-key = Key
setting-value = Value
tag-live = live
settings-applied = Applied: { $keys }.
settings-unchanged = Reloaded. No live key had changed.
settings-need-restart = These need a restart: { $keys }.

## The admin console: the audit trail. $how is one of the how-… texts.

how-magic_link = with an e-mailed link
how-password = with a password
how-passkey = with a passkey
how-oidc = through a provider
how-invitation = with an invitation
how-second_factor = with a second factor
how-password_reset = while resetting the password
how-offline_access = by approving the app
how-other = by { $method }
someone = Someone
deleted-user = deleted user { $id }
event-by = by { $actor }
event-signed_in = { $user } signed in { $how }.
event-sign_in_failed = { $user } failed to sign in { $how }.
event-wrong-current-password = { $user } gave a wrong password for a change to the account.
event-second_factor_asked = { $user } was asked for a second factor.
event-link_not_sent = No link was mailed to an address with no account, because of { $setting }.
event-signed_out = { $user } signed out.
event-signed-out-everywhere = All sessions of { $user } were ended.
event-refresh_reused = A session of { $user } was ended, because an old refresh token was used again.
event-code_reused = The tokens of { $user } for { $app } were revoked, because a code was used twice.
event-app_entered = { $user } entered { $app }.
event-app_disconnected = { $user } cut { $app } off.
event-user_created = The account { $user } was created.
event-user_changed = The account { $user } was changed.
event-promoted = { $user } became an admin.
event-demoted = { $user } is no longer an admin.
event-disabled = The account { $user } was disabled.
event-enabled = The account { $user } was enabled.
event-groups-added = { $user } joined { $groups }.
event-groups-removed = { $user } left { $groups }.
event-address-proven = { $user } proved their address.
event-address-changed = { $user } has a new address.
event-names-changed = { $user } has a new name or handle.
event-passkey-renamed = { $user } renamed a passkey.
event-identity-linked = { $user } was linked to an account at { $issuer }.
event-user_deleted = The account of user { $id } was deleted.
event-users_imported = { $count ->
    [one] One user was imported.
   *[other] { NUMBER($count, useGrouping: "auto") } users were imported.
  }
event-password_changed = The password of { $user } was set.
event-password_reset_requested = A password reset was requested for { $user }.
event-reset-for-nobody = A password reset was requested for a name that has no account.
event-passkey-added = { $user } added a passkey.
event-totp-added = { $user } added an authenticator app.
event-passkey-removed = { $user } removed a passkey.
event-totp-removed = { $user } removed their authenticator app.
event-factor_removed = The second factors of { $user } were removed.
event-recovery_codes_replaced = { $user } replaced their recovery codes.
event-recovery_code_used = { $user } used a recovery code.
event-invitation_sent = An invitation was sent.
event-invitation-admin = Accepting it makes the person an admin.
event-invitation-groups = Accepting it adds the person to { $groups }.
event-invitation_cancelled = An invitation was cancelled.
event-api_key_added = { $user } made an API key for { $app }.
event-api_key_removed = An API key of { $user } was removed.
event-app_created = The app { $app } was added.
event-app_changed = The app { $app } was changed: { $fields }.
event-app_deleted = The app { $app } was deleted.
event-secret_added = A signing key was added.
event-secret_rotated = The signing key was rotated.
event-emergency = The signing key was replaced in an emergency, and everyone was signed out.
event-secret_removed = A signing key was removed.
event-config_reloaded = The settings were reloaded.
event-settings-changed = The settings were reloaded, and these changed: { $keys }.
event-secrets_reencrypted = The stored secrets were encrypted with the new key.
kind-signed_in = Sign-ins
kind-sign_in_failed = Failed sign-ins
kind-second_factor_asked = Second factors asked for
kind-link_not_sent = Links not sent
kind-signed_out = Sign-outs
kind-refresh_reused = Refresh tokens used again
kind-code_reused = Codes used twice
kind-app_entered = Apps entered
kind-app_disconnected = App access revoked
kind-user_created = Users created
kind-user_changed = Users changed
kind-user_deleted = Users deleted
kind-users_imported = Imports
kind-password_changed = Passwords set
kind-password_reset_requested = Password resets asked for
kind-factor_added = Second factors added
kind-factor_removed = Second factors removed
kind-recovery_codes_replaced = Recovery codes replaced
kind-recovery_code_used = Recovery codes used
kind-invitation_sent = Invitations sent
kind-invitation_cancelled = Invitations cancelled
kind-api_key_added = API keys made
kind-api_key_removed = API keys removed
kind-app_created = Apps added
kind-app_changed = Apps changed
kind-app_deleted = Apps deleted
kind-secret_added = Signing keys added
kind-secret_rotated = Signing keys rotated
kind-secret_removed = Signing keys removed
kind-config_reloaded = Settings reloaded
kind-secrets_reencrypted = Secrets encrypted anew
event-unknown = An event of the kind { $event } was recorded.
refusal-invalid_credentials = wrong username or password
refusal-invalid_token = wrong, used or expired
refusal-account_disabled = the account is disabled
refusal-signup_disabled = sign-up is closed
refusal-email_not_verified = the address is not verified
refusal-rate_limit_exceeded = too many tries
no-events = No event matches.
event = Event
user-id = User id
filter = Filter
older-events = Older events
audit-trail = Audit trail

## Shown in the console after a change. $name says to whom or what.

notice-about-user-enable = { $name } is enabled, and can sign in again.
notice-about-user-disable = { $name } is disabled, and signed out everywhere.
notice-about-user-promote = { $name } is now an admin.
notice-about-user-demote = { $name } is no longer an admin, and is signed out.
notice-about-user-sign-out = The sessions of { $name } have ended, and their API keys are removed.
notice-about-user-second-factors = The second factors of { $name } are removed, and their sessions have ended.
notice-about-user-delete = { $name } is deleted.
notice-about-user-groups = The groups of { $name } are saved.
notice-about-user-names = The name and handle of { $name } are saved.
notice-about-user-address = { $name } has the new address.
notice-about-user-unchanged = { $name } was like that already. Nothing changed.
notice-about-invited = The invitation to { $name } is on its way.
notice-about-invitation-cancelled = The invitation to { $name } is cancelled, and its link no longer works.
notice-about-app-added = { $name } is added. Now have its proxy ask the gate.
notice-about-app-saved = { $name } is saved.
notice-about-app-deleted = { $name } is deleted, and so are its API keys.
notice-about-test-mail = The mail server took the test mail to { $name }. See whether it arrives.

## Refusals of any page

not-an-admin = Only an admin may do this.
token-parameter-required = The query parameter token is required.
must-be-credential = must be the answer of a passkey, as JSON
one-factor-required = Exactly one of code, recovery_code and credential is required.

## How a page names the field in a field-fault

field-email = The address
field-code = The code
field-username = The username
field-password = The password
field-redirect_uris = A redirect URI
field-post_logout_redirect_uris = A URI after sign-out
field-backchannel_logout_uri = The back-channel logout URI
field-resources = A resource
field-new_password = The new password
field-name = The name
field-display_name = The name
field-handle = The handle
field-id = The id
field-language = The language
field-user_id = The user id
field-url = The URL
field-groups = The list of groups
field-group = The filter
field-expires_in_days = The number of days
field-credential = The passkey
field-return_to = The place to return to

## Shown after a redirect

notice-signed-out = You are signed out.
notice-signed-out-here-only = This browser was signed out already, so your other sessions were not ended. Sign in, and press "Sign out everywhere" again.
notice-deleted = Your account is deleted.
notice-reset = Your password is set. Sign in with it.
notice-password = Your password is changed, and your other sessions have ended.
notice-address = A link is on its way to that address. Open it while signed in here.
notice-session = That session has ended.
notice-password-set = Your password is set, and your other sessions have ended.
notice-reset-mailed = If that account has a password and an address, a link is on its way.
notice-profile = Your name is saved.
notice-may-add-passkey = Thank you. You can add the passkey now.
notice-passkey-added = The passkey is added. You can sign in with it from now on.
notice-passkey-renamed = The passkey is renamed.
notice-passkey-removed = The passkey is removed. You can delete it from your device too.
notice-totp-added = The authenticator app is added, and your other sessions have ended.
notice-totp-removed = The authenticator app is removed.
notice-api-key-removed = The API key is removed, and no longer works.
notice-app-disconnected = The app's access is revoked, and its tokens no longer work.
notice-rotated = The key is rotated. Nobody was signed out.
notice-emergency = The key is replaced, and everyone is signed out.

## The page about a failure: its title and its advice, by the error's code

title-other = That did not work
advice-other = Go back and try again.
title-invalid_token = Please sign in
advice-invalid_token = Sign in again to go on.
title-oidc_error = The provider did not sign you in
advice-oidc_error = Try again and allow access, or sign in another way.
title-invalid_state = Please start again
advice-invalid_state = Finish within ten minutes, in one browser, with cookies allowed.
title-email_not_verified = Your address is not verified
advice-email_not_verified = Nothing was created or changed.
title-discovery_failed = The provider is not available
advice-discovery_failed = Try again in a moment, or sign in another way.
title-token_exchange_failed = { title-discovery_failed }
advice-token_exchange_failed = { advice-discovery_failed }
title-account_disabled = This account is disabled
advice-account_disabled = Ask whoever runs this service to enable it again.
title-signup_disabled = Sign-up is closed
advice-signup_disabled = Use the address of an existing account, or ask to be invited.
title-forbidden = Not allowed
advice-forbidden = Nothing was changed. You can go back to where you were.
title-invalid_credentials = Wrong username or password
advice-invalid_credentials = Check both, and try again.
title-not_found = Page not found
advice-not_found = Check the address for typing mistakes.
title-rate_limit_exceeded = Too many tries
advice-rate_limit_exceeded = Nothing was changed.
title-server_error = Something went wrong
advice-server_error = Try again. If it keeps happening, pass on the reference below.
title-unavailable = Back in a moment
advice-unavailable = Nothing was lost. Wait a few seconds and reload this page.

## A wrong field. The API puts the field's own name in $field, and a page puts the field-… message of that name.

field-fault = { $field } { $fault }.
is-required = is required
must-be-type = must be { $type }
must-be-boolean = must be true or false
must-be-integer = must be a whole number from { $min } to { $max }
must-be-longer = must be at least { $min } characters
must-be-shorter = must be at most { $max } characters
must-be-length = must be { $min } to { $max } characters
must-be-address = must be one e-mail address, such as ann@example.com
must-be-cursor = must be the next_cursor of an earlier answer
must-be-safe-place = must be a local path, or a URL on an origin in server.allowed_origins
must-be-clean-text = must not hold a NUL or half of a surrogate pair
must-be-one-line = must be one line of text
must-be-app-id = must be up to 40 letters, digits, hyphens and underscores, and start with a letter or digit
must-be-group = must name groups, each of 1 to 32 characters from a-z, 0-9, "-", "_" and "."
must-be-uri = must be a whole URL in ASCII, with no login, wildcard or fragment
must-be-web-url = must be an http or https URL, such as https://wiki.example.org
must-be-other-origin = must not be on the origin of server.public_url
must-be-language = must be one of { $tags }
is-too-repetitive = is too repetitive; use `openssl rand -hex 32`

## Requests

body-too-large = The body is larger than 64 KiB.
body-too-slow = The body did not arrive within 5 seconds.
body-not-text = The body is not complete UTF-8 text.
body-not-json = The body is not JSON, or not a JSON object.
url-holds-nul = The address holds a NUL.
foreign-origin = This request came from an origin that is not in server.allowed_origins.
no-such-route = There is nothing at this address.

## Rate limits

too-many-requests = Too many requests. Try again in { $wait }.
too-many-mails = Too many mails to this address. Try again in { $wait }.
too-many-passwords = Too many wrong passwords for this username. Try again in { $wait }.

## Our own faults

server-error = Something went wrong on our side.
database-away = The database is not answering. Try again in a moment.
tokens-not-checkable = Tokens cannot be checked while the database is away.

## Errors: accounts

no-such-user = There is no such user.
address-has-account = An account has this address already.
username-taken = That username is taken.
must-be-visible = must not hold control or invisible characters
must-not-hold-at = must not hold @; to use an address, sign in by link
must-not-be-name = must not be { $name }
no-change-given = admin, disabled, email, display_name, handle or groups is required.
master-follows-setting = This account follows auth.admin_master_password. Remove that setting instead.
master-has-one-way-in = This account has no way in but auth.admin_master_password.
last-admin = This is the last admin who can sign in. Make someone else an admin first.

## Errors: signing in

account-disabled = This account is disabled.
sign-up-closed = New accounts cannot be created this way.
token-not-valid = The token is missing, expired or not valid.
link-not-valid = This link has been used, has expired, or is not valid.

## Errors: passwords

passwords-off = Passwords are switched off.
wrong-password = The username or password is wrong.
wrong-current-password = The current password is wrong.
reset-token-not-valid = The reset token is wrong, used or expired, or is for another username.
too-many-hashes = Too many passwords are being checked. Try again in a moment.

## Errors: signing keys

must-be-hours = must be a number of hours above 0, up to { $max }
secret-being-revoked = That secret is one of those being revoked. Choose a new one.
no-such-key = There is no such key.
primary-key-stays = The primary key cannot be removed. Rotate first.

## Errors: settings. Their faults are for the operator, and stay in English.

settings-fault = { $fault }

## Errors: profiles and addresses

must-be-handle = must be 1 to 64 characters from a-z, 0-9, ".", "_" and "-", and start with a letter or digit
must-not-end-in-number = must not end in a hyphen and digits, as the default handles do
handle-taken = That handle is, or once was, someone else's.
address-taken = Another account has this address.
address-not-proven = This account's address is not proven yet. Sign in by e-mailed link first.
address-has-totp = That address is not proven, and its account has an authenticator app. Remove the account's second factors first.
sign-in-again = For this, sign in again first.
use-second-factor = For this, use your passkey or your authenticator app first.

## Errors: second factors

second-factor-required = This sign-in needs a second factor.
enrolment-required = This account needs a second factor. Sign in on the pages to add one.
reset-needs-code = This account has an authenticator app, so the reset needs its code or a recovery code.
challenge-not-valid = This sign-in has expired, is finished, or has had too many wrong tries. Start again.
wrong-factor = That is wrong, or has been used already.
must-be-shown-code = must be the six digits that the app shows now
too-many-codes = Too many wrong codes. Use a recovery code or a passkey, or try again in { $wait }.
no-enrolment = No authenticator app is being added, or that has taken too long. Start again.
totp-off = Authenticator apps cannot be added here.
no-totp = This account has no authenticator app.
no-factor = This account has no second factor.
passkeys-off = Passkeys are switched off.
passkey-not-registered = is not a valid answer to the options that this session was given, or has come too late
passkey-exists = That passkey is registered already.
too-many-passkeys = An account can have at most { $max } passkeys. Remove one first.
no-such-passkey = There is no such passkey.

## Errors: invitations

has-signed-in = That address has an account, which has signed in before.
no-such-invitation = There is no such invitation.

## Errors: groups and apps

must-be-fewer-groups = must be at most { $max } groups
has-blank-item = must not hold an empty item
no-such-app = There is no such app.
app-exists = An app has that id already.
app-follows-settings = This app is declared in the settings. Change it there.

## Errors: API keys

api-keys-off = API keys are switched off.
no-such-api-key = There is no such API key.
must-be-app = must be the id of an app
app-or-admin-required = A key needs either app or "admin": true, and not both.
admin-key-needs-admin = Only an admin can make a key for the admin API.
too-many-api-keys = An account can have at most { $max } API keys. Remove one first.
not-with-api-key = An API key cannot set admin or email, or enable an admin. Sign in for that.

## Errors: addresses

has-address-already = This account has an address already.
named-after-address = This account is named after an address, and can have only that one.
has-unproven-address = This account has an address that is not proven yet, and can have only that one.
link-for-another-account = This link is for another account.
is-own-address = That is your address already.
address-changes-off = Addresses are changed by an admin here.
domain-not-allowed = Accounts here cannot have an address of that domain.

## Errors: the admin API

action-not-known = is not known
secret-is-generated = cannot be chosen; send "confidential": true, and the answer has one

## Errors: the form for API keys

target-not-offered = You cannot make a key for that. Choose from the list.

## Errors: sessions and resets

no-such-session = There is no such session.
reset-by-mail-off = Passwords are not reset by mail here. Ask an admin.
reset-link-not-valid = That link has been used, has expired, or was not copied whole.

## Errors: the gate

not-signed-in = You are not signed in to { $app }, so this request did not reach it.
needs-second-factor = { $app } needs a sign-in with a second factor.
not-admitted = The account { $account } may not enter { $app }.
wrong-host = This address does not belong to { $app }.
cookies-needed = This browser did not keep the cookie that { $app } needs. Allow cookies for it.

## The page about a refusal

title-refused = No access to { $app }
advice-refused = Ask whoever runs it to let you in, and then reload this page.
advice-master = The master password only manages this service. To enter an app, use a personal account.
link-refused = Use another account
title-sign-in = Sign in to { $app }
advice-sign-in = If you had filled in a form, sign in from a new tab, and then reload this one to send it again.
link-sign-in = Sign in
title-unreachable = The app cannot be reached
advice-unreachable = Try again in a moment. If it keeps happening, tell whoever runs it.

## Errors: the greeting

v2-disabled = v2 API is currently disabled
must-be-percent-encoded = must be percent-encoded UTF-8

## Errors: links and codes

must-be-code = must be the { $digits } digits from the mail
code-not-valid = That code is wrong or no longer valid. Check it, or open the link.
token-or-code-required = token, or email and code, is required.

## In English these go to apps as error_description, which allows only plain ASCII with no quotation marks. A page may show a translation.

oauth-missing = The parameter { $name } is missing.
oauth-repeated = The parameter { $name } is repeated.
oauth-not-text = The parameter { $name } holds a control character.
oauth-not-a-form = The body must be of the type application/x-www-form-urlencoded.
oauth-too-long = The request is longer than { $max } characters.
oauth-unknown-client = The app that sent you here is not known to this service.
oauth-bad-document = The document that describes this app cannot be used: { $reason }.
oauth-unregistered-redirect = The address that the app gave for the way back is not registered for it.
oauth-plain-redirect = The app wants you sent to an address that is not https.
oauth-wrong-credentials = The client id or secret is wrong.
oauth-two-credentials = The Authorization header and the body give different client credentials.
oauth-needs-secret = Only an app that has a secret may do this.
oauth-grant-not-allowed = This app does not have { $grant } among its grants.
oauth-unknown-grant-type = This grant_type is not supported.
oauth-only-code = The only response_type is code.
oauth-only-query = The only response_mode is query.
oauth-unsupported = The parameter { $name } is not supported.
oauth-needs-pkce = A public client must send a code_challenge.
oauth-only-s256 = The only code_challenge_method is S256.
oauth-bad-challenge = The code_challenge must be 43 characters of base64url.
oauth-none-alone = The prompt none cannot be combined with another.
oauth-bad-max-age = The max_age must be a whole number of seconds.
oauth-bad-hint = The id_token_hint is not an ID token that this service gave to this app.
oauth-one-resource = Name exactly one resource.
oauth-unlisted-resource = This app may not name that resource.
oauth-other-resource = The resource is not the one that was authorized.
oauth-wider-scope = The scope is wider than the one that was granted.
oauth-login-required = The person must sign in.
oauth-factor-required = The person must give a second factor.
oauth-consent-required = The person must give their consent.
oauth-refused = The person may not enter this app.
oauth-declined = The person declined.
oauth-bad-code = The code is wrong, expired, already used, or meant for another app.
oauth-other-redirect = The redirect_uri is not the one of the authorization request.
oauth-bad-verifier = The code_verifier does not fit the authorization request.
oauth-bad-refresh-token = The refresh token is wrong, has ended, or is meant for another app.
oauth-session-ended = The person's session has ended.
oauth-bad-token = The access token is missing, expired or not valid.
oauth-two-tokens = Send the access token in one way only.
oauth-needs-openid = The access token does not have the scope openid.
oauth-not-your-token = The token was issued to another app.
oauth-device-pending = The person has not decided yet.
oauth-device-too-fast = Wait 5 seconds longer between requests.
oauth-device-expired = The device code has expired.
oauth-too-many-devices = Too many devices are waiting for this app. Try again in a few minutes.

must-be-feed-cursor = must be the cursor of an earlier answer

## Pages of the OpenID provider

wrong-user-code = That code is wrong, or has expired. Check it, or start again on the device.
resource-not-admitted = The account { $account } may not use { $resource } through { $app }.
other-account-expected = You are signed in as { $account }, which is not the account that { $app } has asked for.
switch-account = Sign in with the account that you used there before.
tell-the-operator = Nothing was shared. Tell whoever runs the app; the log of this service has the details.
logout-not-followed = { $reason } You can still sign out, but will not be sent back to the app.

shares-identity = Know who you are, and when and how you signed in
shares-email = See your e-mail address
shares-profile = See your name and your handle
shares-groups = See which groups you are in
shares-offline = Keep its access after you sign out here
shares-resource = Act for you at { $resource }

## Errors: providers

no-such-provider = There is no such provider.
answer-from-another-provider = This answer comes from another provider than the one that was asked.
refused-at-provider = Signing in was refused at the provider.
provider-reported-error = The provider reported the error { $code }.
flow-not-valid = This sign-in has expired, is finished, or was started in another browser.
provider-sent-no-code = The provider sent no code.
userinfo-of-someone-else = The provider's userinfo is about someone else.
address-not-vouched-for = The provider does not vouch for your address. Verify it there, or sign in by link.
provider-gave-no-address = The provider did not give a usable e-mail address. It must release the claim email.
github-withheld-addresses = GitHub did not let us read your e-mail addresses. Sign in again and allow it. A GitHub App needs the permission Email addresses.
github-has-no-address = Your GitHub account has no primary address that takes mail. Set one there, or sign in by link.
account-has-another-identity = The account with your address belongs to another identity at this provider.

## $cause is a technical detail for the operator, and stays in English.

provider-unusable = The provider cannot be used: { $cause }.
exchange-failed = The sign-in could not be completed with the provider: { $cause }.
id-token-not-valid = The provider's ID token is not valid: { $cause }.

## Errors: passkeys

passkey-not-valid = That passkey is not known here, or its answer is not valid.

## Signing in again

sign-in-again-as = To go on, sign in again as { $name }.

## Errors: metrics

metrics-are-private = Metrics are for the private network, unless metrics.token is set.
