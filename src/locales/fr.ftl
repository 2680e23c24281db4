### French. A language model made this translation, and no native speaker has checked it.

## Every page

title-with-problem = Problème : { $title }
skip-to-content = Aller au contenu
menu = Menu
language = Langue :
help = Aide
sign-in = Se connecter
sign-out = Se déconnecter
none = néant
cancel = Annuler
continue = Continuer
save = Enregistrer
remove = Supprimer
name = Nom
email-address = Adresse e-mail
password = Mot de passe
passkey = Clé d’accès
device = { $browser } sur { $system }
unknown-device = Appareil inconnu
your-account = Votre compte
back-to-account = Retour à votre compte
back-to-sign-in = Retour à la connexion
go-to-sign-in = Aller à la connexion
use-another-account = Utiliser un autre compte
delete-for-good = Supprimer définitivement
menu-overview = Aperçu
menu-users = Utilisateurs
menu-invitations = Invitations
menu-apps = Applications
menu-keys = Clés
menu-audit = Audit
menu-settings = Paramètres
menu-account = Compte
menu-profile = Profil
menu-security = Sécurité
menu-devices = Appareils
menu-admin = Admin
copied = Copié.
copy-refused = Votre navigateur ne le permet pas. Le texte est sélectionné pour que vous puissiez le copier.
copy = Copier
reference = Référence : { $id }

## Signing in and out

sign-in-to = Connexion à { $app }
method-password = mot de passe
method-magic_link = lien par e-mail
method-oidc = fournisseur d’identité
method-passkey = clé d’accès
method-totp = application d’authentification
or = ou
passkey-not-added = Aucune clé d’accès n’a été ajoutée. Réessayez ou choisissez une autre méthode.
passkey-not-used = Aucune clé d’accès n’a été utilisée. Réessayez ou choisissez une autre méthode.
passkey-on-device = Cet appareil a déjà une clé d’accès pour votre compte.
service-unreachable = Le service ne répond pas. Vérifiez votre connexion, puis réessayez.
sign-out-effect = Votre session prendra fin sur ce service et dans toutes les applications auxquelles il vous a donné accès dans ce navigateur. Vos autres appareils restent connectés.
sign-out-title = Se déconnecter ?
send-link = Recevoir un lien
link-on-its-way = Si { $address } peut se connecter ici, un lien lui a été envoyé. Ouvrez-le ou saisissez le code indiqué dans l’e-mail.
code = Code
send-again = Renvoyer
use-another-address = Utiliser une autre adresse
signing-in-as = Vous vous connectez avec l’adresse { $address }.
not-your-address = Ce n’est pas votre adresse ? Fermez cette page.
link-spent = Un lien ne fonctionne qu’une fois, et peu de temps. Celui-ci a déjà servi, a expiré ou n’a pas été copié en entier.
link-resend-offer = Nous pouvons en envoyer un nouveau à { $address }.
send-new-link = Envoyer un nouveau lien
get-new-link = Obtenir un nouveau lien
check-mail = Consultez vos e-mails
link-spent-title = Ce lien ne fonctionne plus
confirm-sign-in = Confirmer la connexion
use-password = Utiliser un mot de passe
username-or-address = Nom d’utilisateur ou e-mail
forgot-password = Mot de passe oublié ?
register = Créer un compte
admin-sign-in = Connexion admin
loop-cause = Votre session est ouverte ici, mais l’application ne la détecte pas et vous renvoie sans cesse vers cette page.
loop-advice = Autorisez ses cookies. Si cela ne suffit pas, demandez à la personne qui la gère de vérifier que son hôte relève de { $setting }.
try-again = Réessayer
loop-title = L’application ne vous reconnaît pas

## Passwords

username = Nom d’utilisateur
username-rule = De 3 à 50 caractères, sans @.
password-rule = Au moins 8 caractères.
register-button = Créer le compte
reset-for = Il s’agit du compte { $name }. Toutes ses sessions seront fermées.
reset-by-mail = Nous vous envoyons par e-mail un lien pour choisir un nouveau mot de passe.
send-reset-link = Recevoir un lien de réinitialisation
reset-without-address = Si votre compte n’a pas d’adresse, demandez un lien ou un jeton de réinitialisation à un admin.
use-reset-token = Utiliser le jeton d’un admin
reset-by-admin = Demandez un jeton de réinitialisation à un admin. Si votre compte a une adresse, vous pouvez aussi vous connecter par lien.
reset-token = Jeton de réinitialisation
new-password = Nouveau mot de passe
totp-code = Code de votre application d’authentification
use-recovery-code-instead = Utiliser plutôt un code de récupération
recovery-code = Code de récupération
set-password-button = Définir le mot de passe
reset-title = Définir un nouveau mot de passe
other-sessions-end = Vos autres sessions seront fermées.
set-password = Définir un mot de passe
change-your-password = Changer votre mot de passe
current-password = Mot de passe actuel
change-password = Changer le mot de passe
set-password-without-old = En définir un nouveau sans l’ancien
no-password = Vous n’avez pas de mot de passe et pouvez vous connecter sans.

## The account page

last-used = Dernière utilisation le { $time }
not-used-yet = Jamais utilisée
this-session = session actuelle
session-origin = Connexion { $how } depuis { $ip }
api-key-expires = Expire le { $time }
api-key-lasts = N’expire pas
api-key-made = Créée le { $time }
admin-api = API d’administration
sessions = Sessions
sessions-about = Ces sessions sont ouvertes sur votre compte. Fermez celles que vous ne reconnaissez pas.
sign-out-everywhere = Se déconnecter partout
end-session = Fermer
tag-admin = admin
you-sign-in-by = Vos méthodes de connexion : { $methods }
change-address = Changer d’adresse
your-groups = Vos groupes
your-name = Votre nom
save-name = Enregistrer le nom
add-an-address = Ajouter une adresse
add-address-about = Vous pourrez alors vous connecter par lien, sans mot de passe à retenir.
your-password = Votre mot de passe
change-address-about = Nous envoyons un lien à la nouvelle adresse. Rien ne change tant que vous ne l’avez pas ouvert ; un avis est ensuite envoyé à l’ancienne.
new-address = Nouvelle adresse e-mail
change-your-address = Changer votre adresse
confirm-address-change = { $address } deviendra l’adresse de votre compte. L’ancienne ne permettra plus de vous y connecter.
confirm-address-add = L’adresse { $address } sera ajoutée à votre compte pour vous permettre de vous connecter par lien.
sign-in-first-with-old = Connectez-vous d’abord au compte à l’origine de la demande, avec son ancienne adresse. Vous reviendrez ensuite ici.
sign-in-first = Connectez-vous d’abord au compte à l’origine de la demande. Vous reviendrez ensuite ici.
add-address = Ajouter l’adresse
signed-in-to-another = Vous utilisez un autre compte que celui à l’origine de la demande.
confirm-address = Confirmez votre adresse
leave = Quitter le service
leave-about = Supprimez votre compte et les données qui vous concernent.
delete-my-account = Supprimer mon compte
delete-account-warning = Le compte { $name } sera supprimé et ses sessions fermées. Les applications ne vous reconnaîtront plus. Cette action est irréversible.
delete-account-title = Supprimer votre compte ?
your-apps = Vos applications
app-needs-factor = second facteur requis
app-has-consent = Déconnectée, mais peut vous reconnecter sans vous le demander
connected-apps = Applications qui utilisent votre compte
what-app-may-do = Ses autorisations
revoke-access = Révoquer l’accès

## API keys

api-keys-paused = Les clés d’API sont désactivées : celles-ci ne fonctionnent pas pour le moment.
api-keys-about = Une clé permet à un script d’agir en votre nom, avec un simple en-tête et sans connexion.
api-keys = Clés d’API
make-api-key = Créer une clé d’API
api-key-shown-once = Cette clé donne accès à { $target } en votre nom. Elle ne sera plus affichée : copiez-la et protégez-la comme un mot de passe.
never = Jamais
in-a-year = Dans un an
in-days = Dans { $days } jours
no-key-target = Vous n’avez accès à rien qui accepte une clé.
api-key-warning = Quiconque détient la clé peut agir en votre nom, uniquement là où vous le choisissez. Elle reste valable après votre déconnexion.
api-key-name-hint = Son usage, par exemple « sauvegarde nocturne ».
api-key-target = Donne accès à
choose-one = Choisir
api-key-expiry = Expiration
make-the-key = Créer la clé
key-needs-factor = Une clé pour { $targets } exige un second facteur. Ajoutez d’abord une clé d’accès ou une application d’authentification à votre compte.
the-key = La clé
api-key-example = Pour l’essayer, avec la clé dans la variable API_KEY
new-api-key = Votre nouvelle clé d’API
remove-api-key-warning = La clé « { $name } » ({ $opens }) cessera aussitôt de fonctionner pour tous les scripts qui l’utilisent.
remove-api-key-title = Supprimer cette clé d’API ?

## Invitations

invitation-accept-about = Acceptez pour vous connecter avec l’adresse { $address }.
invitation-accept = Accepter et se connecter
invitation-spent = Elle a été acceptée, remplacée ou annulée, ou elle a expiré.
invitation-spent-advice = Si vous l’avez acceptée, connectez-vous avec votre adresse. Sinon, demandez-en une nouvelle.
invitation-spent-title = Cette invitation n’est plus valable
invitation-title = Vous avez reçu une invitation

## Signing in through a provider

continue-with = Continuer avec { $provider }

## Passkeys and second factors

passkeys = Clés d’accès
passkeys-about = Une clé d’accès vous connecte avec votre empreinte, votre visage ou le verrouillage de l’écran, sans attendre d’e-mail.
cannot-add-passkey = Ce navigateur ne peut pas ajouter de clé d’accès ici.
add-passkey-needs-scripts = Pour ajouter une clé d’accès, autorisez les scripts sur ce site.
passkey-synced = synchronisée
passkey-added-at = Ajoutée le { $time }
rename = Renommer
add-passkey = Ajouter une clé d’accès
use-passkey = Utiliser une clé d’accès
rename-passkey = Renommer la clé d’accès
remove-passkey-warning = La clé d’accès « { $name } » ne permettra plus de vous connecter.
remove-passkey-title = Supprimer cette clé d’accès ?
factor-asked = Le compte { $name } demande un second facteur.
confirm = Confirmer
cannot-use-passkey = Ce navigateur ne peut pas utiliser votre clé d’accès ici.
use-passkey-needs-scripts = Pour utiliser votre clé d’accès, autorisez les scripts sur ce site.
use-recovery-code = Utiliser un code de récupération
use-this-code = Utiliser ce code
recovery-codes-lost = Si vous les avez aussi perdus, un admin peut supprimer vos seconds facteurs.
enrol-about = Votre compte exige un second moyen de prouver votre identité. Ajoutez-en un maintenant pour continuer.
enrol-passkey-about = Elle vous connecte avec votre empreinte, votre visage ou le verrouillage de l’écran.
totp = Application d’authentification
enrol-totp-about = Elle affiche sur votre téléphone un code à saisir lors de la connexion.
add-totp = Ajouter une application d’authentification
recovery-codes = Codes de récupération
recovery-codes-left = Il vous en reste { $count }. Si vous perdez votre clé d’accès ou votre application, chaque code permet de vous connecter une fois.
get-new-codes = Obtenir de nouveaux codes
totp-scan = Scannez ce code avec une application d’authentification.
totp-qr = Code QR de la clé ci-dessous
totp-open = Ouvrir dans une application de cet appareil
totp-type-key = Ou saisissez cette clé dans l’application :
totp-first-code = Code de l’application
totp-switch-on = Activer
tag-on = activée
totp-is-on = Son code est demandé à la connexion, sauf si vous utilisez une clé d’accès.
move-totp = Changer d’application
remove-totp = Supprimer l’application
totp-about = Une application sur votre téléphone affiche un code à saisir lors de la connexion. Votre boîte e-mail ou votre mot de passe ne suffit alors plus pour accéder à ce compte.
recovery-codes-about = Si vous perdez votre clé d’accès ou votre application d’authentification, l’un de ces codes la remplace. Chacun ne sert qu’une fois. Ils ne seront plus affichés : conservez-les en lieu sûr.
download = Télécharger
save-recovery-codes = Enregistrez vos codes de récupération
recovery-file-heading = Codes de récupération pour { $brand } ({ $url }). Chacun ne sert qu’une fois.
replace-codes-warning = Vous obtiendrez dix nouveaux codes, et les anciens ne fonctionneront plus.
replace-codes = Remplacer les codes
replace-codes-title = Remplacer vos codes de récupération ?
remove-totp-warning = Son code ne sera plus demandé à la connexion.
remove-totp-title = Supprimer votre application d’authentification ?
ask-factor-title = Confirmez votre identité
enrol-title = Ajouter un second facteur

## Signing in to an app by OpenID Connect

device-check-code = Ne continuez que si vous avez lancé cette demande vous-même, sur un appareil qui affiche ce code :
device-warning = Si quelqu’un vous a envoyé le lien ou le code, choisissez « Refuser ». Sinon, cette personne accéderait à votre compte sur { $app }.
signed-in-as = Vous utilisez le compte { $name }.
app-will-be-able = { $app } pourra :
consent-returns-to = Nous vous redirigerons ensuite vers { $place }.
allow = Autoriser
deny = Refuser
consent-revocable = Vous pouvez révoquer l’accès de l’application à tout moment depuis la page de votre compte.
device-allowed = Votre session { $app } est ouverte sur l’appareil. Vous pouvez fermer cette page.
device-denied = Rien n’a été partagé avec { $app }. Vous pouvez fermer cette page.
device-type-code = Saisissez le code affiché par votre appareil ou votre programme.
device-title = Connecter un appareil
device-connected = L’appareil est connecté
device-not-connected = L’appareil n’est pas connecté
program-on-device = un programme sur cet appareil
device-consent-title = Connecter un appareil à { $app } ?
consent-title = Se connecter à { $app } ?
other-account-title = { $app } attend un autre compte
app-fault-title = Cette application ne peut pas vous connecter
back-to-app = Retour à { $app }

## Mail

mail-help = Aide : { $url }
mail-code-lead = Ou saisissez ce code sur l’appareil où vous avez demandé le lien :
mail-link-subject = Votre lien de connexion
mail-link-lead = Ouvrez ce lien pour vous connecter à { $brand }. Il est à usage unique et valable { $lifetime }.
mail-link-closing = Si vous n’avez rien demandé, ignorez cet e-mail. Ne transmettez jamais le lien ni le code à qui que ce soit.
mail-reset-subject = Réinitialisez votre mot de passe
mail-reset-lead = Ouvrez ce lien pour choisir un nouveau mot de passe pour { $brand }. Il est à usage unique et valable { $lifetime }.
mail-reset-action = Choisir un nouveau mot de passe
mail-reset-closing = Si vous n’avez rien demandé, ignorez cet e-mail : votre mot de passe reste inchangé. Ne transmettez jamais le lien à qui que ce soit.
mail-invitation-subject = Invitation à rejoindre { $brand }
mail-invitation-lead = { $inviter } vous invite à rejoindre { $brand }. Ouvrez ce lien pour accepter. Il est à usage unique et valable { $lifetime }.
mail-invitation-action = Accepter l’invitation
mail-invitation-closing = Si vous ne connaissez pas l’expéditeur, ignorez cet e-mail. Ne transmettez jamais le lien à qui que ce soit.
mail-address-subject = Confirmez votre adresse
mail-address-change-lead = Connectez-vous à { $brand }, puis ouvrez ce lien pour faire de cette adresse celle de votre compte. Il est valable { $lifetime }.
mail-address-add-lead = Connectez-vous à { $brand }, puis ouvrez ce lien pour ajouter cette adresse à votre compte. Il est valable { $lifetime }.
mail-address-action = Confirmer l’adresse
mail-address-closing = Si vous n’avez rien demandé, ignorez cet e-mail. Ne transmettez jamais le lien à qui que ce soit.
mail-trial-subject = E-mail de test envoyé par { $brand }
mail-trial-lead = Ceci est un e-mail de test envoyé par { $brand }. S’il est dans votre boîte de réception et non dans les indésirables, l’envoi fonctionne.
mail-trial-action = Ouvrir { $brand }
mail-trial-closing = Vous n’avez rien à faire.

## Mail that tells of a change to an account

mail-password_set-subject = Votre mot de passe a été modifié
mail-password_set-lead = Le mot de passe de votre compte a été défini ou modifié.
mail-password_removed-subject = Votre mot de passe a été supprimé
mail-password_removed-lead = Votre compte a été importé d’un autre service avec un mot de passe, qui a été supprimé lors de la première vérification de votre adresse. Vous pouvez en définir un nouveau.
mail-address_changed-subject = Votre adresse a été modifiée
mail-address_changed-lead = Votre compte a une nouvelle adresse, et celle qui reçoit cet e-mail ne permet plus de vous y connecter.
mail-passkey_added-subject = Une clé d’accès a été ajoutée
mail-passkey_added-lead = Une clé d’accès a été ajoutée à votre compte.
mail-passkey_removed-subject = Une clé d’accès a été supprimée
mail-passkey_removed-lead = Une clé d’accès a été supprimée de votre compte.
mail-totp_added-subject = Une application d’authentification a été ajoutée
mail-totp_added-lead = Une application d’authentification a été ajoutée à votre compte.
mail-totp_removed-subject = Votre application d’authentification a été supprimée
mail-totp_removed-lead = L’application d’authentification a été supprimée de votre compte.
mail-factors_removed-subject = Vos seconds facteurs ont été supprimés
mail-factors_removed-lead = Toutes les clés d’accès, toutes les applications d’authentification et tous les codes de récupération de votre compte ont été supprimés.
mail-recovery_codes_replaced-subject = Vos codes de récupération ont été remplacés
mail-recovery_codes_replaced-lead = Votre compte a de nouveaux codes de récupération, et les anciens ne fonctionnent plus.
mail-recovery_code_used-subject = Un code de récupération a été utilisé
mail-recovery_code_used-lead = L’un des codes de récupération de votre compte a été utilisé.
mail-api_key_added-subject = Une clé d’API a été ajoutée
mail-api_key_added-lead = Une clé d’API a été ajoutée à votre compte. Elle permet à un programme d’agir en votre nom.
mail-api_key_removed-subject = Une clé d’API a été supprimée
mail-api_key_removed-lead = Une clé d’API a été supprimée de votre compte.
mail-too_many_codes-subject = Quelqu’un essaie de deviner vos codes
mail-too_many_codes-lead = Dix codes incorrects ont été saisis en une heure pour votre application d’authentification. La personne qui les a saisis a accès à votre mot de passe, à votre boîte e-mail ou à l’une de vos sessions.
mail-done-by-admin = Cette action a été effectuée le { $time } par un admin.
mail-done-from = Cette action a été effectuée le { $time } depuis { $device }, à l’adresse IP { $ip }.
mail-unknown-device = un navigateur ou un programme inconnu
mail-notice-action = Vérifier votre compte
mail-notice-closing = Si vous ne vous y attendiez pas, prévenez immédiatement la personne qui gère { $brand }.

## The admin console: overview

chart-successes = Réussies
chart-failures = Échouées
chart-title = Connexions par jour
chart-description = Connexions et échecs pour chacun des { $days } derniers jours. Les chiffres suivent.
chart-figures = Les chiffres
chart-day = Jour (UTC)
tag-fatal = critique
tag-warning = avertissement
sign-ins-today = Connexions du jour
failures-today = Échecs du jour
health = État du service
instance-summary = Version { $version }, en service depuis le { $since }.
health-checked = Vérifié le { $time }.
check-again = Revérifier
health-running = Les vérifications attendent un autre serveur. Actualisez cette page dans quelques secondes.
health-fine = Aucun problème.
health-passed = Ce qui fonctionne
mail = E-mails
waiting = En attente
longest-wait = Attente la plus longue
given-up = Abandons sur 7 jours
last-error = Dernière erreur
send-test-mail = Envoyer un e-mail de test
calls = Webhooks et déconnexions
calls-waiting = { $count } en attente
calls-given-up = { $count ->
    [one] { $count } abandon
   *[other] { $count } abandons
  } sur 7 jours
test-mail-failed = L’e-mail de test n’a pas été envoyé : { $reason } { $remedy }

## The admin console: users

groups = Groupes
second-factors = Seconds facteurs
last-sign-in = Dernière connexion
invite-someone = Inviter quelqu’un
name-or-address = Nom ou adresse
group = Groupe
any = Tous
password-only = Mot de passe seul
search = Rechercher
nobody-matches = Aucun résultat.
user = Utilisateur
tag-disabled = désactivé
next-page = Page suivante
user-count = { $count ->
    [one] { $count } utilisateur
   *[other] { NUMBER($count, useGrouping: "auto") } utilisateurs
  }
user-count-estimate = Environ { NUMBER($count, useGrouping: "auto") } utilisateurs
user-count-matching = { $total }, dont { $count } { $count ->
    [one] correspond
   *[other] correspondent
  }
user-count-many-matching = { $total }, dont plus de { $count } correspondent
id = ID
external-id = ID avant l’import
address = Adresse
signs-in-by = Méthodes de connexion
created = Création
access-to-apps = Accès aux applications
save-groups = Enregistrer les groupes
user-groups-hint = Séparez-les par des virgules. Un nouveau nom crée un groupe. Les groupes déterminent les applications accessibles à cette personne, et toute modification prend effet aussitôt.
names = Noms
display-name = Nom affiché
handle = Pseudo
handle-hint = Le pseudo est un nom unique destiné aux applications. Une fois attribué, il ne l’est jamais à quelqu’un d’autre.
no-sessions = Ce compte n’a aucune session ouverte.
no-api-keys = Ce compte n’a aucune clé d’API.
history = Historique
whole-history = Tout l’historique
actions = Actions
make-reset-link = Créer un lien de réinitialisation
user-enable = Activer
user-promote = Nommer admin
user-promote-title = Nommer { $name } admin ?
user-promote-warning = { $name } pourra modifier tous les utilisateurs, toutes les applications et toutes les clés, et vous retirer vos propres droits.
user-demote = Retirer les droits d’admin
user-demote-title = Retirer les droits d’admin à { $name } ?
user-demote-warning = Les sessions du compte { $name } seront aussi fermées, et les invitations et liens de réinitialisation qu’il a créés seront annulés.
user-sign-out = Fermer les sessions
user-sign-out-title = Fermer les sessions du compte { $name } ?
user-sign-out-warning = Le compte { $name } sera déconnecté de tous les appareils et de toutes les applications, et ses clés d’API seront supprimées.
user-second-factors = Supprimer les seconds facteurs
user-second-factors-title = Supprimer les seconds facteurs du compte { $name } ?
user-second-factors-warning = Les clés d’accès, l’application d’authentification et les codes de récupération du compte { $name } seront supprimés, et ses sessions fermées. Assurez-vous que la demande vient bien de cette personne.
user-disable = Désactiver
user-disable-title = Désactiver { $name } ?
user-disable-warning = Le compte { $name } sera déconnecté partout et ses clés d’API seront supprimées. Il ne pourra plus se connecter tant qu’un admin ne l’aura pas réactivé.
user-delete = Supprimer
user-delete-title = Supprimer { $name } ?
user-delete-warning = Le compte { $name } sera supprimé avec ses sessions, ses facteurs et ses clés. Les applications ne le reconnaîtront plus. Cette action est irréversible.
the-link = Le lien
only-the-token = Ou seulement son jeton, à saisir sur { $url }
reset-link-pass-on = Transmettez ce lien à { $name } par un moyen sûr. Il ne sera plus affiché et ne fonctionne qu’une fois, jusqu’au { $time }.
back-to-users = Retour aux utilisateurs
admin-address-warning = Quiconque a accès à la nouvelle boîte e-mail pourra se connecter au compte { $name }, sans lien de confirmation. Un avis est envoyé à l’ancienne adresse.
change-the-address = Changer l’adresse

## The admin console: invitations

invite-about = La personne reçoit un lien valable sept jours, même si les inscriptions sont fermées.
invite-existing = Une personne qui s’est déjà connectée n’a pas besoin d’invitation. Modifiez ses groupes dans { $users }.
invite-groups-hint = Les groupes sont facultatifs ; séparez-les par des virgules. Un nouveau nom crée un groupe. La personne les rejoint en acceptant.
invite-language = Langue de l’e-mail
invite-as-admin = En tant qu’admin
send-invitation = Envoyer l’invitation
open-invitations = Invitations en attente
no-invitations = Aucune invitation en attente.
invitation-summary = Envoyée le { $sent } par { $inviter }, valable jusqu’au { $expiry }
resend = Renvoyer
cancel-invitation = Annuler

## The admin console: apps

no-apps = Aucune application pour l’instant. Ajoutez-en une, puis connectez-la par OpenID Connect ou via la passerelle.
apps-about = On y accède par OpenID Connect ou via la passerelle.
no-url = aucune URL
open-to-all = Ouverte à tous les comptes
only-for = Réservée à
add-app = Ajouter une application
from-settings = issue des paramètres
tag-second-factor = second facteur
redirect-uris = URI de redirection
redirect-uris-hint = Les adresses où une connexion peut aboutir, exactement telles que l’application les envoie. Séparez-les par des espaces.
logout-uris = URI de redirection après déconnexion
logout-uris-hint = Les adresses vers lesquelles l’application peut rediriger après la déconnexion. Séparez-les par des espaces.
backchannel-uri = URI de déconnexion back-channel
backchannel-uri-hint = L’adresse où l’application est informée de la fin d’une session.
resources = Ressources
resources-hint = Les URL des API pour lesquelles elle peut obtenir des jetons, ou qu’elle fournit. Séparez-les par des espaces.
grant-code = Par une connexion dans le navigateur
grant-refresh = Par un jeton d’actualisation
grant-device = Par un code affiché sur un appareil
grant-own = Pour elle-même, avec son secret
app-name-hint = Le nom affiché lors de la connexion. À défaut, l’ID est affiché.
url = URL
app-url-hint = L’adresse de l’application, par exemple https://wiki.example.org. Sans elle, les navigateurs ne peuvent pas franchir sa passerelle.
app-groups-hint = Les membres de l’un de ces groupes y ont accès. Séparez-les par des virgules.
app-groups-warning = Sans groupe, tous les comptes y ont accès.
groups-in-use = Groupes utilisés : { $groups }.
app-require-factor = Exiger un second facteur
app-allow-preflight = Laisser passer les requêtes préliminaires CORS sans connexion
openid-connect = OpenID Connect
app-openid-hint = Pour une application qui gère elle-même la connexion. Une application derrière la passerelle n’en a pas besoin.
app-confidential = Confidentielle : elle s’exécute sur un serveur et possède un secret
app-consent = Demander le consentement avant la première connexion
app-consent-hint = Une application qui s’exécute sur les appareils des utilisateurs ne peut pas garder de secret, et d’autres programmes peuvent s’y faire passer pour elle. Exigez alors le consentement.
app-grants = Comment elle peut obtenir des jetons
app-id-hint = Un mot court, par exemple wiki. C’est l’ID client OpenID, et le proxy s’en sert pour désigner l’application. Il ne pourra plus être modifié.
add-the-app = Ajouter l’application
replace-secret-warning = { $app } recevra un nouveau secret. L’ancien restera valable 24 heures, le temps de modifier les paramètres de l’application.
revoke-old-secret = Révoquer aussitôt l’ancien secret, car il a fuité
replace-secret = Remplacer le secret
secret-to-settings = Reportez ces valeurs dans les paramètres de l’application { $app }.
secret-shown-once = Le secret ne sera plus affiché. Si vous le perdez, remplacez-le.
on-to-app = Continuer vers l’application
group-members = { $group } ({ $count } { $count ->
    [one] membre
   *[other] membres
  })
app-has-no-url = aucune : les navigateurs ne peuvent donc pas se connecter via sa passerelle
everyone-may-enter = Tous les comptes, car elle n’a aucun groupe
factor-required = exigé
factor-not-required = non exigé par cette application
preflights-allowed = autorisées
preflights-stopped = bloquées
app-gate-about = Pour protéger l’application avec votre proxy, choisissez-le ci-dessous. Chaque exemple suppose que l’application écoute sur 127.0.0.1:3000.
app-gate-needs-url = Pour protéger l’application avec votre proxy, attribuez-lui une URL.
app-gate-no-recipe = Aucune configuration toute prête ne convient ici. Faites interroger l’URL ci-dessous par votre proxy.
no-secret = aucun : c’est donc un client public, qui doit utiliser PKCE
secret-in-settings = défini dans les paramètres
consent-asked = demandé avant la première connexion
consent-not-asked = non demandé
grants = Flux autorisés
after-sign-out = Après déconnexion
backchannel = Déconnexion back-channel
who-may-enter = Qui y a accès
second-factor = Second facteur
preflights = Requêtes préliminaires CORS
app-gate = Sa passerelle
recipe-files = À enregistrer à côté de la configuration du proxy :
app-openid = En tant que client OpenID
secret = Secret
consent = Consentement
app-needs-redirect = Pour qu’elle permette la connexion par OpenID Connect, attribuez-lui un URI de redirection.
openid-settings = Ses paramètres OpenID
change-app = Modifier l’application
app-read-only = Elle est déclarée dans les paramètres, et donc en lecture seule ici. Modifiez-la dans les paramètres, sous { $setting }.
delete-app = Supprimer l’application
delete-app-warning = L’application { $name } sera supprimée avec ses clés d’API et ses jetons. Plus personne ne pourra s’y connecter ni franchir sa passerelle.
delete-app-title = Supprimer cette application ?
client-id = ID client
issuer = Émetteur
discovery-url = URL de découverte
scopes = Portées
new-secret-title = Nouveau secret de l’application
replace-secret-title = Remplacer le secret ?
gate-url = L’URL que tout autre proxy doit interroger à chaque requête
recipe-for = Pour { $proxy }

## The admin console: signing keys and settings

role-primary = principale
role-successor = suivante
role-secondary = secondaire
role-expired = expirée
keys-for-tokens = Pour les jetons d’accès
keys-for-openid = Pour les applications OpenID
rotation-scheduled = La rotation aura lieu automatiquement le { $time }.
rotation-not-scheduled = Aucune rotation n’est planifiée.
key-summary = { $algorithm } · empreinte { $fingerprint } · créée le { $time }
key-verifies-until = sert à la vérification jusqu’au { $time }
rotation = Rotation
rotation-about = La clé suivante prend le relais, sans déconnecter personne.
rotate-now = Lancer la rotation
key-leaked = Si une clé a fuité
key-leaked-about = Remplacez aussitôt toutes les clés. Tout le monde sera déconnecté.
emergency = Rotation d’urgence
emergency-warning = Les clés, jetons, sessions et liens inutilisés seront tous invalidés immédiatement, sur toutes les instances, y compris les vôtres. Tout le monde devra se reconnecter.
emergency-button = Remplacer la clé et déconnecter tout le monde
emergency-title = Lancer une rotation d’urgence ?
signing-keys = Clés de signature
settings-about = En vigueur sur cette instance. Un rechargement applique les clés marquées « à chaud » ; les autres nécessitent un redémarrage.
reload = Recharger
setting-key = Clé
setting-value = Valeur
tag-live = à chaud
settings-applied = Paramètres appliqués : { $keys }.
settings-unchanged = Rechargement effectué. Aucune clé « à chaud » n’avait changé.
settings-need-restart = Un redémarrage est nécessaire pour : { $keys }.

## The admin console: the audit trail. $how is one of the how-… texts.

how-magic_link = avec un lien reçu par e-mail
how-password = avec un mot de passe
how-passkey = avec une clé d’accès
how-oidc = via un fournisseur d’identité
how-invitation = avec une invitation
how-second_factor = avec un second facteur
how-password_reset = lors de la réinitialisation du mot de passe
how-offline_access = en autorisant l’application
how-other = par { $method }
someone = Quelqu’un
deleted-user = { $id } (compte supprimé)
event-by = par { $actor }
event-signed_in = { $user } a ouvert une session { $how }.
event-sign_in_failed = { $user } n’a pas pu se connecter { $how }.
event-wrong-current-password = { $user } a saisi un mot de passe incorrect pour modifier son compte.
event-second_factor_asked = Un second facteur a été demandé à { $user }.
event-link_not_sent = Aucun lien n’a été envoyé à une adresse sans compte, en raison de { $setting }.
event-signed_out = { $user } a fermé sa session.
event-signed-out-everywhere = Toutes les sessions du compte { $user } ont été fermées.
event-refresh_reused = Une session du compte { $user } a été fermée, car un ancien jeton d’actualisation a été réutilisé.
event-code_reused = Les jetons du compte { $user } pour { $app } ont été révoqués, car un code a été utilisé deux fois.
event-app_entered = { $user } a accédé à { $app }.
event-app_disconnected = { $user } a révoqué l’accès de l’application { $app }.
event-user_created = Le compte { $user } a été créé.
event-user_changed = Le compte { $user } a été modifié.
event-promoted = { $user } est désormais admin.
event-demoted = { $user } n’est plus admin.
event-disabled = Le compte { $user } a été désactivé.
event-enabled = Le compte { $user } a été activé.
event-groups-added = { $user } a rejoint { $groups }.
event-groups-removed = { $user } a quitté { $groups }.
event-address-proven = { $user } a confirmé son adresse.
event-address-changed = { $user } a une nouvelle adresse.
event-names-changed = { $user } a un nouveau nom ou pseudo.
event-passkey-renamed = { $user } a renommé une clé d’accès.
event-identity-linked = Le compte { $user } a été associé à un compte chez { $issuer }.
event-user_deleted = Le compte de l’utilisateur { $id } a été supprimé.
event-users_imported = { $count ->
    [one] { $count } utilisateur a été importé.
   *[other] { NUMBER($count, useGrouping: "auto") } utilisateurs ont été importés.
  }
event-password_changed = Le mot de passe du compte { $user } a été défini.
event-password_reset_requested = Une réinitialisation du mot de passe a été demandée pour { $user }.
event-reset-for-nobody = Une réinitialisation du mot de passe a été demandée pour un nom sans compte.
event-passkey-added = { $user } a ajouté une clé d’accès.
event-totp-added = { $user } a ajouté une application d’authentification.
event-passkey-removed = { $user } a supprimé une clé d’accès.
event-totp-removed = { $user } a supprimé son application d’authentification.
event-factor_removed = Les seconds facteurs du compte { $user } ont été supprimés.
event-recovery_codes_replaced = { $user } a remplacé ses codes de récupération.
event-recovery_code_used = { $user } a utilisé un code de récupération.
event-invitation_sent = Une invitation a été envoyée.
event-invitation-admin = La personne qui l’accepte devient admin.
event-invitation-groups = La personne qui l’accepte rejoint { $groups }.
event-invitation_cancelled = Une invitation a été annulée.
event-api_key_added = { $user } a créé une clé d’API pour { $app }.
event-api_key_removed = Une clé d’API du compte { $user } a été supprimée.
event-app_created = L’application { $app } a été ajoutée.
event-app_changed = L’application { $app } a été modifiée : { $fields }.
event-app_deleted = L’application { $app } a été supprimée.
event-secret_added = Une clé de signature a été ajoutée.
event-secret_rotated = La clé de signature a été renouvelée.
event-emergency = La clé de signature a été remplacée en urgence, et tout le monde a été déconnecté.
event-secret_removed = Une clé de signature a été supprimée.
event-config_reloaded = Les paramètres ont été rechargés.
event-settings-changed = Les paramètres ont été rechargés, et ceux-ci ont changé : { $keys }.
event-secrets_reencrypted = Les secrets stockés ont été chiffrés avec la nouvelle clé.
kind-signed_in = Connexions
kind-sign_in_failed = Échecs de connexion
kind-second_factor_asked = Seconds facteurs demandés
kind-link_not_sent = Liens non envoyés
kind-signed_out = Déconnexions
kind-refresh_reused = Jetons d’actualisation réutilisés
kind-code_reused = Codes utilisés deux fois
kind-app_entered = Accès aux applications
kind-app_disconnected = Accès d’applications révoqués
kind-user_created = Utilisateurs créés
kind-user_changed = Utilisateurs modifiés
kind-user_deleted = Utilisateurs supprimés
kind-users_imported = Imports
kind-password_changed = Mots de passe définis
kind-password_reset_requested = Réinitialisations demandées
kind-factor_added = Seconds facteurs ajoutés
kind-factor_removed = Seconds facteurs supprimés
kind-recovery_codes_replaced = Codes de récupération remplacés
kind-recovery_code_used = Codes de récupération utilisés
kind-invitation_sent = Invitations envoyées
kind-invitation_cancelled = Invitations annulées
kind-api_key_added = Clés d’API créées
kind-api_key_removed = Clés d’API supprimées
kind-app_created = Applications ajoutées
kind-app_changed = Applications modifiées
kind-app_deleted = Applications supprimées
kind-secret_added = Clés de signature ajoutées
kind-secret_rotated = Clés de signature renouvelées
kind-secret_removed = Clés de signature supprimées
kind-config_reloaded = Paramètres rechargés
kind-secrets_reencrypted = Secrets rechiffrés
event-unknown = Un événement de type { $event } a été enregistré.
refusal-invalid_credentials = nom d’utilisateur ou mot de passe incorrect
refusal-invalid_token = incorrect, déjà utilisé ou expiré
refusal-account_disabled = le compte est désactivé
refusal-signup_disabled = les inscriptions sont fermées
refusal-email_not_verified = l’adresse n’est pas vérifiée
refusal-rate_limit_exceeded = trop de tentatives
no-events = Aucun événement ne correspond.
event = Événement
user-id = ID utilisateur
filter = Filtrer
older-events = Événements plus anciens
audit-trail = Journal d’audit

## Shown in the console after a change. $name says to whom or what.

notice-about-user-enable = Le compte { $name } est activé et peut de nouveau se connecter.
notice-about-user-disable = Le compte { $name } est désactivé et déconnecté partout.
notice-about-user-promote = { $name } est désormais admin.
notice-about-user-demote = { $name } n’est plus admin, et ses sessions ont été fermées.
notice-about-user-sign-out = Les sessions du compte { $name } ont été fermées, et ses clés d’API supprimées.
notice-about-user-second-factors = Les seconds facteurs du compte { $name } ont été supprimés, et ses sessions fermées.
notice-about-user-delete = Le compte { $name } a été supprimé.
notice-about-user-groups = Les groupes du compte { $name } ont été enregistrés.
notice-about-user-names = Le nom et le pseudo du compte { $name } ont été enregistrés.
notice-about-user-address = L’adresse du compte { $name } a été modifiée.
notice-about-user-unchanged = C’était déjà le cas pour { $name }. Rien n’a changé.
notice-about-invited = L’invitation pour { $name } est en cours d’envoi.
notice-about-invitation-cancelled = L’invitation pour { $name } a été annulée, et son lien ne fonctionne plus.
notice-about-app-added = L’application { $name } a été ajoutée. Configurez maintenant son proxy pour qu’il interroge la passerelle.
notice-about-app-saved = L’application { $name } a été enregistrée.
notice-about-app-deleted = L’application { $name } a été supprimée, ainsi que ses clés d’API.
notice-about-test-mail = Le serveur de messagerie a accepté l’e-mail de test pour { $name }. Vérifiez qu’il arrive bien.

## Refusals of any page

not-an-admin = Cette action est réservée aux admins.
token-parameter-required = Le paramètre de requête token est obligatoire.
must-be-credential = doit être la réponse d’une clé d’accès, au format JSON
one-factor-required = Il faut exactement un champ parmi code, recovery_code et credential.

## How a page names the field in a field-fault

field-email = L’adresse
field-code = Le code
field-username = Le nom d’utilisateur
field-password = Le mot de passe
field-redirect_uris = Un URI de redirection
field-post_logout_redirect_uris = Un URI après déconnexion
field-backchannel_logout_uri = L’URI de déconnexion back-channel
field-resources = Une ressource
field-new_password = Le nouveau mot de passe
field-name = Le nom
field-display_name = Le nom
field-handle = Le pseudo
field-id = L’ID
field-language = La langue
field-user_id = L’ID utilisateur
field-url = L’URL
field-groups = La liste des groupes
field-group = Le filtre
field-expires_in_days = Le nombre de jours
field-credential = La clé d’accès
field-return_to = L’adresse de retour

## Shown after a redirect

notice-signed-out = Votre session est fermée.
notice-signed-out-here-only = Ce navigateur était déjà déconnecté : vos autres sessions n’ont donc pas été fermées. Connectez-vous, puis choisissez de nouveau « Se déconnecter partout ».
notice-deleted = Votre compte a été supprimé.
notice-reset = Votre mot de passe a été défini. Utilisez-le pour vous connecter.
notice-password = Votre mot de passe a été modifié, et vos autres sessions ont été fermées.
notice-address = Un lien a été envoyé à cette adresse. Ouvrez-le sans vous déconnecter d’ici.
notice-session = Cette session a été fermée.
notice-password-set = Votre mot de passe a été défini, et vos autres sessions ont été fermées.
notice-reset-mailed = Si ce compte a un mot de passe et une adresse, un lien lui a été envoyé.
notice-profile = Votre nom a été enregistré.
notice-may-add-passkey = Merci. Vous pouvez maintenant ajouter la clé d’accès.
notice-passkey-added = La clé d’accès a été ajoutée. Vous pouvez désormais l’utiliser pour vous connecter.
notice-passkey-renamed = La clé d’accès a été renommée.
notice-passkey-removed = La clé d’accès a été supprimée. Vous pouvez aussi l’effacer de votre appareil.
notice-totp-added = L’application d’authentification a été ajoutée, et vos autres sessions ont été fermées.
notice-totp-removed = L’application d’authentification a été supprimée.
notice-api-key-removed = La clé d’API a été supprimée et ne fonctionne plus.
notice-app-disconnected = L’accès de l’application a été révoqué, et ses jetons ne fonctionnent plus.
notice-rotated = La clé a été renouvelée. Personne n’a été déconnecté.
notice-emergency = La clé a été remplacée, et tout le monde a été déconnecté.

## The page about a failure: its title and its advice, by the error's code

title-other = Cela n’a pas fonctionné
advice-other = Revenez en arrière et réessayez.
title-invalid_token = Veuillez vous connecter
advice-invalid_token = Reconnectez-vous pour continuer.
title-oidc_error = La connexion via le fournisseur a échoué
advice-oidc_error = Réessayez en autorisant l’accès, ou connectez-vous autrement.
title-invalid_state = Veuillez recommencer
advice-invalid_state = Terminez en moins de dix minutes, dans le même navigateur, en autorisant les cookies.
title-email_not_verified = Votre adresse n’est pas vérifiée
advice-email_not_verified = Rien n’a été créé ni modifié.
title-discovery_failed = Le fournisseur est indisponible
advice-discovery_failed = Réessayez dans un instant, ou connectez-vous autrement.
title-token_exchange_failed = { title-discovery_failed }
advice-token_exchange_failed = { advice-discovery_failed }
title-account_disabled = Ce compte est désactivé
advice-account_disabled = Demandez à la personne qui gère ce service de le réactiver.
title-signup_disabled = Les inscriptions sont fermées
advice-signup_disabled = Utilisez l’adresse d’un compte existant, ou demandez une invitation.
title-forbidden = Action non autorisée
advice-forbidden = Rien n’a été modifié. Vous pouvez revenir à la page précédente.
title-invalid_credentials = Nom d’utilisateur ou mot de passe incorrect
advice-invalid_credentials = Vérifiez-les, puis réessayez.
title-not_found = Page introuvable
advice-not_found = Vérifiez que l’adresse ne contient pas de faute de frappe.
title-rate_limit_exceeded = Trop de tentatives
advice-rate_limit_exceeded = Rien n’a été modifié.
title-server_error = Une erreur s’est produite
advice-server_error = Réessayez. Si le problème persiste, communiquez la référence ci-dessous.
title-unavailable = De retour dans un instant
advice-unavailable = Rien n’a été perdu. Patientez quelques secondes, puis actualisez cette page.

## A wrong field. The API puts the field's own name in $field, and a page puts the field-… message of that name.

field-fault = { $field } { $fault }.
is-required = est obligatoire
must-be-type = doit être de type { $type }
must-be-boolean = doit valoir true ou false
must-be-integer = doit être un entier compris entre { $min } et { $max }
must-be-longer = doit comporter au moins { $min } { $min ->
    [one] caractère
   *[other] caractères
  }
must-be-shorter = doit comporter au plus { $max } caractères
must-be-length = doit comporter de { $min } à { $max } caractères
must-be-address = doit être une seule adresse e-mail, par exemple anne@example.com
must-be-cursor = doit être le next_cursor d’une réponse précédente
must-be-safe-place = doit être un chemin local, ou une URL dont l’origine figure dans server.allowed_origins
must-be-clean-text = ne doit contenir ni caractère NUL ni moitié de paire de substitution
must-be-one-line = doit tenir sur une seule ligne
must-be-app-id = doit comporter au plus 40 lettres, chiffres, tirets et tirets bas, et commencer par une lettre ou un chiffre
must-be-group = doit contenir des noms de groupe de 1 à 32 caractères parmi a-z, 0-9, « - », « _ » et « . »
must-be-uri = doit être une URL complète en ASCII, sans identifiants, caractère générique ni fragment
must-be-web-url = doit être une URL http ou https, par exemple https://wiki.example.org
must-be-other-origin = ne doit pas avoir la même origine que server.public_url
must-be-language = doit être l’une de ces valeurs : { $tags }
is-too-repetitive = contient trop de répétitions ; utilisez `openssl rand -hex 32`

## Requests

body-too-large = Le corps de la requête dépasse 64 Kio.
body-too-slow = Le corps de la requête n’est pas arrivé dans les 5 secondes.
body-not-text = Le corps de la requête n’est pas un texte UTF-8 complet.
body-not-json = Le corps de la requête n’est pas du JSON, ou n’est pas un objet JSON.
url-holds-nul = L’adresse contient un caractère NUL.
foreign-origin = Cette requête provient d’une origine qui ne figure pas dans server.allowed_origins.
no-such-route = Il n’y a rien à cette adresse.

## Rate limits

too-many-requests = Trop de requêtes. Réessayez dans { $wait }.
too-many-mails = Trop d’e-mails envoyés à cette adresse. Réessayez dans { $wait }.
too-many-passwords = Trop de mots de passe incorrects pour ce nom d’utilisateur. Réessayez dans { $wait }.

## Our own faults

server-error = Une erreur s’est produite de notre côté.
database-away = La base de données ne répond pas. Réessayez dans un instant.
tokens-not-checkable = Les jetons ne peuvent pas être vérifiés tant que la base de données est indisponible.

## Errors: accounts

no-such-user = Cet utilisateur n’existe pas.
address-has-account = Un compte utilise déjà cette adresse.
username-taken = Ce nom d’utilisateur est déjà pris.
must-be-visible = ne doit pas contenir de caractères de contrôle ou invisibles
must-not-hold-at = ne doit pas contenir @ ; pour utiliser une adresse, connectez-vous par lien
must-not-be-name = ne doit pas être { $name }
no-change-given = Il faut indiquer admin, disabled, email, display_name, handle ou groups.
master-follows-setting = Ce compte dépend de auth.admin_master_password. Supprimez plutôt ce paramètre.
master-has-one-way-in = Ce compte n’est accessible qu’avec auth.admin_master_password.
last-admin = C’est le dernier compte admin qui peut se connecter. Nommez d’abord une autre personne admin.

## Errors: signing in

account-disabled = Ce compte est désactivé.
sign-up-closed = Il n’est pas possible de créer un compte de cette façon.
token-not-valid = Le jeton est manquant, expiré ou non valide.
link-not-valid = Ce lien a déjà servi, a expiré ou n’est pas valide.

## Errors: passwords

passwords-off = Les mots de passe sont désactivés.
wrong-password = Le nom d’utilisateur ou le mot de passe est incorrect.
wrong-current-password = Le mot de passe actuel est incorrect.
reset-token-not-valid = Le jeton de réinitialisation est incorrect, déjà utilisé, expiré ou destiné à un autre nom d’utilisateur.
too-many-hashes = Trop de mots de passe sont en cours de vérification. Réessayez dans un instant.

## Errors: signing keys

must-be-hours = doit être un nombre d’heures supérieur à 0, sans dépasser { $max }
secret-being-revoked = Ce secret fait partie de ceux qui sont révoqués. Choisissez-en un nouveau.
no-such-key = Cette clé n’existe pas.
primary-key-stays = La clé principale ne peut pas être supprimée. Effectuez d’abord une rotation.

## Errors: settings. Their faults are for the operator, and stay in English.

settings-fault = { $fault }

## Errors: profiles and addresses

must-be-handle = doit comporter de 1 à 64 caractères parmi a-z, 0-9, « . », « _ » et « - », et commencer par une lettre ou un chiffre
must-not-end-in-number = ne doit pas se terminer par un tiret suivi de chiffres, comme les pseudos par défaut
handle-taken = Ce pseudo appartient, ou a appartenu, à quelqu’un d’autre.
address-taken = Un autre compte utilise cette adresse.
address-not-proven = L’adresse de ce compte n’est pas encore vérifiée. Connectez-vous d’abord avec un lien reçu par e-mail.
address-has-totp = Cette adresse n’est pas vérifiée, et son compte a une application d’authentification. Supprimez d’abord les seconds facteurs du compte.
sign-in-again = Pour cela, reconnectez-vous d’abord.
use-second-factor = Pour cela, utilisez d’abord votre clé d’accès ou votre application d’authentification.

## Errors: second factors

second-factor-required = Cette connexion exige un second facteur.
enrolment-required = Ce compte exige un second facteur. Connectez-vous sur le site pour en ajouter un.
reset-needs-code = Ce compte a une application d’authentification : la réinitialisation exige donc son code ou un code de récupération.
challenge-not-valid = Cette connexion a expiré, est terminée ou a fait l’objet de trop de tentatives incorrectes. Recommencez.
wrong-factor = Cette réponse est incorrecte ou a déjà été utilisée.
must-be-shown-code = doit correspondre aux six chiffres que l’application affiche actuellement
too-many-codes = Trop de codes incorrects. Utilisez un code de récupération ou une clé d’accès, ou réessayez dans { $wait }.
no-enrolment = Aucun ajout d’application d’authentification n’est en cours, ou le délai est dépassé. Recommencez.
totp-off = Il n’est pas possible d’ajouter une application d’authentification ici.
no-totp = Ce compte n’a pas d’application d’authentification.
no-factor = Ce compte n’a pas de second facteur.
passkeys-off = Les clés d’accès sont désactivées.
passkey-not-registered = n’est pas une réponse valide aux options fournies à cette session, ou arrive trop tard
passkey-exists = Cette clé d’accès est déjà enregistrée.
too-many-passkeys = Un compte peut avoir au plus { $max } clés d’accès. Supprimez-en d’abord une.
no-such-passkey = Cette clé d’accès n’existe pas.

## Errors: invitations

has-signed-in = Cette adresse appartient à un compte qui s’est déjà connecté.
no-such-invitation = Cette invitation n’existe pas.

## Errors: groups and apps

must-be-fewer-groups = doit comporter au plus { $max } groupes
has-blank-item = ne doit pas contenir d’élément vide
no-such-app = Cette application n’existe pas.
app-exists = Une application utilise déjà cet ID.
app-follows-settings = Cette application est déclarée dans les paramètres. C’est là qu’il faut la modifier.

## Errors: API keys

api-keys-off = Les clés d’API sont désactivées.
no-such-api-key = Cette clé d’API n’existe pas.
must-be-app = doit être l’ID d’une application
app-or-admin-required = Une clé exige soit app, soit "admin": true, mais pas les deux.
admin-key-needs-admin = Seuls les admins peuvent créer une clé pour l’API d’administration.
too-many-api-keys = Un compte peut avoir au plus { $max } clés d’API. Supprimez-en d’abord une.
not-with-api-key = Une clé d’API ne peut ni définir admin ou email, ni activer un compte admin. Connectez-vous pour cela.

## Errors: addresses

has-address-already = Ce compte a déjà une adresse.
named-after-address = Ce compte porte le nom d’une adresse et ne peut pas en avoir d’autre.
has-unproven-address = Ce compte a une adresse qui n’est pas encore vérifiée et ne peut pas en avoir d’autre.
link-for-another-account = Ce lien est destiné à un autre compte.
is-own-address = C’est déjà votre adresse.
address-changes-off = Ici, seuls les admins peuvent modifier les adresses.
domain-not-allowed = Les adresses de ce domaine ne sont pas acceptées ici.

## Errors: the admin API

action-not-known = n’est pas une valeur connue
secret-is-generated = ne se choisit pas ; envoyez "confidential": true, et la réponse en contiendra un

## Errors: the form for API keys

target-not-offered = Vous ne pouvez pas créer de clé pour cela. Choisissez dans la liste.

## Errors: sessions and resets

no-such-session = Cette session n’existe pas.
reset-by-mail-off = Ici, les mots de passe ne se réinitialisent pas par e-mail. Adressez-vous à un admin.
reset-link-not-valid = Ce lien a déjà servi, a expiré ou n’a pas été copié en entier.

## Errors: the gate

not-signed-in = Vous n’avez pas de session ouverte sur { $app } : cette requête ne lui est donc pas parvenue.
needs-second-factor = { $app } exige une connexion avec un second facteur.
not-admitted = Le compte { $account } n’a pas accès à { $app }.
wrong-host = Cette adresse n’appartient pas à { $app }.
cookies-needed = Ce navigateur n’a pas conservé le cookie dont { $app } a besoin. Autorisez ses cookies.

## The page about a refusal

title-refused = Accès à { $app } refusé
advice-refused = Demandez l’accès à la personne qui gère l’application, puis actualisez cette page.
advice-master = Le mot de passe maître sert uniquement à gérer ce service. Pour accéder à une application, utilisez un compte personnel.
link-refused = Utiliser un autre compte
title-sign-in = Connexion à { $app }
advice-sign-in = Si vous aviez rempli un formulaire, connectez-vous dans un nouvel onglet, puis actualisez celui-ci pour le renvoyer.
link-sign-in = Se connecter
title-unreachable = L’application est injoignable
advice-unreachable = Réessayez dans un instant. Si le problème persiste, prévenez la personne qui la gère.

## Errors: the greeting

v2-disabled = L’API v2 est actuellement désactivée
must-be-percent-encoded = doit être en UTF-8 avec encodage-pourcent

## Errors: links and codes

must-be-code = doit correspondre aux { $digits } chiffres indiqués dans l’e-mail
code-not-valid = Ce code est incorrect ou n’est plus valable. Vérifiez-le, ou ouvrez le lien.
token-or-code-required = Il faut indiquer token, ou bien email et code.

## In English these go to apps as error_description, which allows only plain ASCII with no quotation marks. A page may show a translation.

oauth-missing = Le paramètre { $name } est manquant.
oauth-repeated = Le paramètre { $name } est répété.
oauth-not-text = Le paramètre { $name } contient un caractère de contrôle.
oauth-not-a-form = Le corps de la requête doit être de type application/x-www-form-urlencoded.
oauth-too-long = La requête dépasse { $max } caractères.
oauth-unknown-client = L’application d’où vous venez est inconnue de ce service.
oauth-bad-document = Le document qui décrit cette application est inutilisable : { $reason }.
oauth-unregistered-redirect = L’adresse de retour indiquée par l’application n’est pas enregistrée pour celle-ci.
oauth-plain-redirect = L’application veut vous rediriger vers une adresse qui n’est pas en https.
oauth-wrong-credentials = L’ID client ou le secret est incorrect.
oauth-two-credentials = L’en-tête Authorization et le corps de la requête indiquent des identifiants client différents.
oauth-needs-secret = Seule une application dotée d’un secret peut faire cela.
oauth-grant-not-allowed = { $grant } ne fait pas partie des flux autorisés pour cette application.
oauth-unknown-grant-type = Ce grant_type n’est pas pris en charge.
oauth-only-code = Le seul response_type accepté est code.
oauth-only-query = Le seul response_mode accepté est query.
oauth-unsupported = Le paramètre { $name } n’est pas pris en charge.
oauth-needs-pkce = Un client public doit envoyer un code_challenge.
oauth-only-s256 = Le seul code_challenge_method accepté est S256.
oauth-bad-challenge = Le code_challenge doit comporter 43 caractères en base64url.
oauth-none-alone = La valeur none de prompt ne peut pas être combinée avec une autre.
oauth-bad-max-age = Le max_age doit être un nombre entier de secondes.
oauth-bad-hint = Le paramètre id_token_hint n’est pas un jeton d’identité délivré par ce service à cette application.
oauth-one-resource = Indiquez exactement une ressource.
oauth-unlisted-resource = Cette application ne peut pas demander cette ressource.
oauth-other-resource = La ressource n’est pas celle qui a été autorisée.
oauth-wider-scope = La portée est plus large que celle qui a été accordée.
oauth-login-required = La personne doit se connecter.
oauth-factor-required = La personne doit fournir un second facteur.
oauth-consent-required = La personne doit donner son consentement.
oauth-refused = La personne n’a pas accès à cette application.
oauth-declined = La personne a refusé.
oauth-bad-code = Le code est incorrect, expiré, déjà utilisé ou destiné à une autre application.
oauth-other-redirect = Le redirect_uri n’est pas celui de la demande d’autorisation.
oauth-bad-verifier = Le code_verifier ne correspond pas à la demande d’autorisation.
oauth-bad-refresh-token = Le jeton d’actualisation est incorrect, n’est plus valable ou est destiné à une autre application.
oauth-session-ended = La session de la personne a pris fin.
oauth-bad-token = Le jeton d’accès est manquant, expiré ou non valide.
oauth-two-tokens = Envoyez le jeton d’accès d’une seule manière.
oauth-needs-openid = Le jeton d’accès n’a pas la portée openid.
oauth-not-your-token = Le jeton a été délivré à une autre application.
oauth-device-pending = La personne n’a pas encore pris de décision.
oauth-device-too-fast = Attendez 5 secondes de plus entre les requêtes.
oauth-device-expired = Le code de l’appareil a expiré.
oauth-too-many-devices = Trop d’appareils sont en attente pour cette application. Réessayez dans quelques minutes.

must-be-feed-cursor = doit être le cursor d’une réponse précédente

## Pages of the OpenID provider

wrong-user-code = Ce code est incorrect ou a expiré. Vérifiez-le, ou recommencez sur l’appareil.
resource-not-admitted = Le compte { $account } ne peut pas utiliser { $resource } via { $app }.
other-account-expected = Vous utilisez le compte { $account }, qui n’est pas celui demandé par { $app }.
switch-account = Connectez-vous avec le compte que vous y utilisiez auparavant.
tell-the-operator = Rien n’a été partagé. Prévenez la personne qui gère l’application ; les détails figurent dans le journal de ce service.
logout-not-followed = { $reason } Vous pouvez tout de même vous déconnecter, mais sans redirection vers l’application.

shares-identity = Savoir qui vous êtes, et quand et comment vous avez ouvert votre session
shares-email = Voir votre adresse e-mail
shares-profile = Voir votre nom et votre pseudo
shares-groups = Voir les groupes dont vous faites partie
shares-offline = Conserver son accès après votre déconnexion de ce service
shares-resource = Agir en votre nom sur { $resource }

## Errors: providers

no-such-provider = Ce fournisseur n’existe pas.
answer-from-another-provider = Cette réponse provient d’un autre fournisseur que celui qui a été sollicité.
refused-at-provider = La connexion a été refusée chez le fournisseur.
provider-reported-error = Le fournisseur a signalé l’erreur { $code }.
flow-not-valid = Cette connexion a expiré, est terminée ou a été lancée dans un autre navigateur.
provider-sent-no-code = Le fournisseur n’a envoyé aucun code.
userinfo-of-someone-else = La réponse userinfo du fournisseur concerne quelqu’un d’autre.
address-not-vouched-for = Le fournisseur ne garantit pas votre adresse. Faites-la vérifier chez lui, ou connectez-vous par lien.
provider-gave-no-address = Le fournisseur n’a pas transmis d’adresse e-mail utilisable. Il doit fournir le claim email.
github-withheld-addresses = GitHub ne nous a pas autorisés à lire vos adresses e-mail. Reconnectez-vous et accordez cette autorisation. Une GitHub App a besoin de l’autorisation « Email addresses ».
github-has-no-address = Votre compte GitHub n’a pas d’adresse principale pouvant recevoir des e-mails. Définissez-en une sur GitHub, ou connectez-vous par lien.
account-has-another-identity = Le compte qui utilise votre adresse est associé à une autre identité chez ce fournisseur.

## $cause is a technical detail for the operator, and stays in English.

provider-unusable = Le fournisseur est inutilisable : { $cause }.
exchange-failed = La connexion n’a pas pu aboutir auprès du fournisseur : { $cause }.
id-token-not-valid = Le jeton d’identité du fournisseur n’est pas valide : { $cause }.

## Errors: passkeys

passkey-not-valid = Cette clé d’accès est inconnue ici, ou sa réponse n’est pas valide.

## Signing in again

sign-in-again-as = Pour continuer, reconnectez-vous au compte { $name }.

## Errors: metrics

metrics-are-private = Les métriques sont réservées au réseau privé, sauf si metrics.token est défini.
