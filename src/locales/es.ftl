### Spanish. A language model made this translation, and no native speaker has checked it.

## Every page

title-with-problem = Problema: { $title }
skip-to-content = Saltar al contenido
menu = Menú
language = Idioma:
help = Ayuda
sign-in = Iniciar sesión
sign-out = Cerrar sesión
none = no tiene
cancel = Cancelar
continue = Continuar
save = Guardar
remove = Quitar
name = Nombre
email-address = Correo electrónico
password = Contraseña
passkey = Llave de acceso
device = { $browser } en { $system }
unknown-device = Dispositivo desconocido
your-account = Tu cuenta
back-to-account = Volver a tu cuenta
back-to-sign-in = Volver al inicio de sesión
go-to-sign-in = Ir al inicio de sesión
use-another-account = Usar otra cuenta
delete-for-good = Eliminar definitivamente
menu-overview = Resumen
menu-users = Usuarios
menu-invitations = Invitaciones
menu-apps = Aplicaciones
menu-keys = Claves
menu-audit = Auditoría
menu-settings = Ajustes
menu-account = Cuenta
menu-profile = Perfil
menu-security = Seguridad
menu-devices = Dispositivos
menu-admin = Admin
copied = Copiado.
copy-refused = Tu navegador no lo permite. El texto está seleccionado para que lo copies.
copy = Copiar
reference = Referencia: { $id }

## Signing in and out

sign-in-to = Inicia sesión en { $app }
method-password = contraseña
method-magic_link = enlace por correo
method-oidc = proveedor de identidad
method-passkey = llave de acceso
method-totp = aplicación de autenticación
or = o
passkey-not-added = No se agregó ninguna llave de acceso. Vuelve a intentarlo o elige otro método.
passkey-not-used = No se usó ninguna llave de acceso. Vuelve a intentarlo o elige otro método.
passkey-on-device = Este dispositivo ya tiene una llave de acceso para tu cuenta.
service-unreachable = El servicio no responde. Revisa tu conexión y vuelve a intentarlo.
sign-out-effect = Se cerrará tu sesión en este servicio y en todas las aplicaciones a las que entraste con él en este navegador. En tus otros dispositivos seguirá abierta.
sign-out-title = ¿Cerrar sesión?
send-link = Enviarme un enlace
link-on-its-way = Si { $address } puede iniciar sesión aquí, recibirá un enlace. Ábrelo o escribe el código del correo.
code = Código
send-again = Reenviar
use-another-address = Usar otra dirección
signing-in-as = Vas a iniciar sesión como { $address }.
not-your-address = ¿No es tu dirección? Cierra esta página.
link-spent = Un enlace funciona una sola vez y por poco tiempo. Este ya se usó, expiró o no se copió completo.
link-resend-offer = Podemos enviar uno nuevo a { $address }.
send-new-link = Enviar otro enlace
get-new-link = Obtener otro enlace
check-mail = Revisa tu correo
link-spent-title = Este enlace ya no funciona
confirm-sign-in = Confirmar inicio de sesión
use-password = Usar contraseña
username-or-address = Usuario o correo
forgot-password = ¿Olvidaste tu contraseña?
register = Crear una cuenta
admin-sign-in = Acceso de administración
loop-cause = Tienes la sesión iniciada aquí, pero la aplicación no lo detecta y te envía de vuelta una y otra vez.
loop-advice = Permite sus cookies. Si no se soluciona, pide a quien la administra que compruebe que su host está dentro de { $setting }.
try-again = Reintentar
loop-title = La aplicación no te reconoce

## Passwords

username = Nombre de usuario
username-rule = De 3 a 50 caracteres, sin @.
password-rule = Al menos 8 caracteres.
register-button = Crear cuenta
reset-for = Es para la cuenta { $name }. Se cerrarán todas sus sesiones.
reset-by-mail = Te enviaremos por correo un enlace para elegir una contraseña nueva.
send-reset-link = Enviarme el enlace
reset-without-address = Si tu cuenta no tiene correo, pide a un administrador un enlace o un token de restablecimiento.
use-reset-token = Usar un token de un administrador
reset-by-admin = Pide un token de restablecimiento a un administrador. Si tu cuenta tiene correo, también puedes iniciar sesión con un enlace.
reset-token = Token de restablecimiento
new-password = Contraseña nueva
totp-code = Código de tu aplicación de autenticación
use-recovery-code-instead = Usar un código de recuperación
recovery-code = Código de recuperación
set-password-button = Guardar contraseña
reset-title = Crea una contraseña nueva
other-sessions-end = Se cerrarán tus otras sesiones.
set-password = Crear una contraseña
change-your-password = Cambia tu contraseña
current-password = Contraseña actual
change-password = Cambiar contraseña
set-password-without-old = Crear una nueva sin la actual
no-password = No tienes contraseña y puedes iniciar sesión sin ella.

## The account page

last-used = Último uso: { $time }
not-used-yet = Aún sin usar
this-session = sesión actual
session-origin = Iniciada { $how } desde { $ip }
api-key-expires = Expira el { $time }
api-key-lasts = No expira
api-key-made = Creada el { $time }
admin-api = API de administración
sessions = Sesiones
sessions-about = Estas sesiones están abiertas en tu cuenta. Cierra las que no reconozcas.
sign-out-everywhere = Cerrar todas las sesiones
end-session = Cerrar
tag-admin = admin
you-sign-in-by = Inicias sesión con: { $methods }
change-address = Cambiar correo
your-groups = Tus grupos
your-name = Tu nombre
save-name = Guardar nombre
add-an-address = Agregar un correo
add-address-about = Así podrás iniciar sesión con un enlace, sin tener que recordar una contraseña.
your-password = Tu contraseña
change-address-about = Enviaremos un enlace a la nueva dirección. Nada cambia hasta que lo abras; después avisaremos a la anterior.
new-address = Nuevo correo electrónico
change-your-address = Cambia tu correo
confirm-address-change = { $address } pasará a ser la dirección de tu cuenta. La anterior ya no servirá para iniciar sesión.
confirm-address-add = Se agregará { $address } a tu cuenta para que puedas iniciar sesión con un enlace.
sign-in-first-with-old = Primero inicia sesión en la cuenta que lo solicitó, con su dirección anterior. Después volverás aquí.
sign-in-first = Primero inicia sesión en la cuenta que lo solicitó. Después volverás aquí.
add-address = Agregar correo
signed-in-to-another = Iniciaste sesión en una cuenta distinta de la que lo solicitó.
confirm-address = Confirma tu correo
leave = Darse de baja
leave-about = Elimina tu cuenta y los datos guardados sobre ti.
delete-my-account = Eliminar mi cuenta
delete-account-warning = Se eliminará la cuenta { $name } y se cerrarán sus sesiones. Las aplicaciones ya no te reconocerán. No se puede deshacer.
delete-account-title = ¿Eliminar tu cuenta?
your-apps = Tus aplicaciones
app-needs-factor = requiere un segundo factor
app-has-consent = Sin sesión, pero puede iniciarla sin preguntarte
connected-apps = Aplicaciones que usan tu cuenta
what-app-may-do = Qué puede hacer
revoke-access = Revocar acceso

## API keys

api-keys-paused = Las claves de API están desactivadas, así que estas no funcionan por ahora.
api-keys-about = Una clave permite que un script actúe en tu nombre, con un solo encabezado y sin iniciar sesión.
api-keys = Claves de API
make-api-key = Crear una clave de API
api-key-shown-once = Esta clave da acceso a { $target } en tu nombre. Solo se muestra ahora: cópiala y protégela como una contraseña.
never = Nunca
in-a-year = En un año
in-days = En { $days } días
no-key-target = No hay nada a lo que una clave tuya pueda dar acceso.
api-key-warning = Quien tenga la clave podrá actuar en tu nombre, solo en el lugar que elijas. Sigue funcionando aunque cierres sesión.
api-key-name-hint = Para qué sirve, por ejemplo, “respaldo nocturno”.
api-key-target = Da acceso a
choose-one = Elige una opción
api-key-expiry = Expira
make-the-key = Crear la clave
key-needs-factor = Una clave para { $targets } requiere un segundo factor. Primero agrega a tu cuenta una llave de acceso o una aplicación de autenticación.
the-key = La clave
api-key-example = Para probarla, con la clave en la variable API_KEY
new-api-key = Tu nueva clave de API
remove-api-key-warning = La clave “{ $name }” ({ $opens }) dejará de funcionar de inmediato en todos los scripts que la usen.
remove-api-key-title = ¿Quitar esta clave de API?

## Invitations

invitation-accept-about = Al aceptar, iniciarás sesión como { $address }.
invitation-accept = Aceptar e iniciar sesión
invitation-spent = Ya se aceptó, se reemplazó, se canceló o expiró.
invitation-spent-advice = Si ya la aceptaste, inicia sesión con tu correo. Si no, pide una nueva.
invitation-spent-title = Esta invitación ya no es válida
invitation-title = Tienes una invitación

## Signing in through a provider

continue-with = Continuar con { $provider }

## Passkeys and second factors

passkeys = Llaves de acceso
passkeys-about = Con una llave de acceso inicias sesión con tu huella, tu rostro o el bloqueo de pantalla, sin esperar ningún correo.
cannot-add-passkey = Este navegador no puede agregar una llave de acceso aquí.
add-passkey-needs-scripts = Para agregar una llave de acceso, permite los scripts en este sitio.
passkey-synced = sincronizada
passkey-added-at = Agregada el { $time }
rename = Renombrar
add-passkey = Agregar una llave de acceso
use-passkey = Usar una llave de acceso
rename-passkey = Renombrar la llave de acceso
remove-passkey-warning = La llave de acceso “{ $name }” ya no servirá para iniciar sesión.
remove-passkey-title = ¿Quitar esta llave de acceso?
factor-asked = La cuenta { $name } pide un segundo factor.
confirm = Confirmar
cannot-use-passkey = Este navegador no puede usar tu llave de acceso aquí.
use-passkey-needs-scripts = Para usar tu llave de acceso, permite los scripts en este sitio.
use-recovery-code = Usar un código de recuperación
use-this-code = Usar este código
recovery-codes-lost = Si también los perdiste, un administrador puede quitar tus segundos factores.
enrol-about = Tu cuenta necesita una segunda forma de comprobar que eres tú. Agrega una ahora para continuar.
enrol-passkey-about = Te permite iniciar sesión con tu huella, tu rostro o el bloqueo de pantalla.
totp = Aplicación de autenticación
enrol-totp-about = Muestra en tu teléfono un código que escribes al iniciar sesión.
add-totp = Agregar una aplicación de autenticación
recovery-codes = Códigos de recuperación
recovery-codes-left = { $count ->
    [one] Te queda { $count }.
   *[other] Te quedan { $count }.
  } Si pierdes tu llave de acceso o tu aplicación, cada código te permite entrar una vez.
get-new-codes = Obtener códigos nuevos
totp-scan = Escanea este código con una aplicación de autenticación.
totp-qr = Código QR de la clave que aparece abajo
totp-open = Abrir en una aplicación de este dispositivo
totp-type-key = O escribe esta clave en la aplicación:
totp-first-code = Código de la aplicación
totp-switch-on = Activar
tag-on = activada
totp-is-on = Al iniciar sesión se pide su código, salvo que uses una llave de acceso.
move-totp = Cambiar de aplicación
remove-totp = Quitar la aplicación
totp-about = Una aplicación de tu teléfono muestra un código que escribes al iniciar sesión. Así, tu correo o tu contraseña ya no bastan para entrar en esta cuenta.
recovery-codes-about = Si pierdes tu llave de acceso o tu aplicación de autenticación, uno de estos códigos la sustituye. Cada uno sirve una vez. Solo se muestran ahora, así que guárdalos en un lugar seguro.
download = Descargar
save-recovery-codes = Guarda tus códigos de recuperación
recovery-file-heading = Códigos de recuperación de { $brand } ({ $url }). Cada uno sirve una vez.
replace-codes-warning = Obtendrás diez códigos nuevos y los anteriores dejarán de funcionar.
replace-codes = Reemplazar los códigos
replace-codes-title = ¿Reemplazar tus códigos de recuperación?
remove-totp-warning = Ya no se pedirá su código al iniciar sesión.
remove-totp-title = ¿Quitar tu aplicación de autenticación?
ask-factor-title = Confirma que eres tú
enrol-title = Agrega un segundo factor

## Signing in to an app by OpenID Connect

device-check-code = Continúa solo si fuiste tú quien inició esto, en un dispositivo que muestra este código:
device-warning = Si alguien te envió el enlace o el código, elige “Rechazar”. De lo contrario, esa persona entraría en tu cuenta de { $app }.
signed-in-as = Iniciaste sesión como { $name }.
app-will-be-able = { $app } podrá:
consent-returns-to = Después te llevaremos a { $place }.
allow = Permitir
deny = Rechazar
consent-revocable = Puedes revocar el acceso de la aplicación cuando quieras, en la página de tu cuenta.
device-allowed = Iniciaste sesión en { $app } en el dispositivo. Puedes cerrar esta página.
device-denied = No se compartió nada con { $app }. Puedes cerrar esta página.
device-type-code = Escribe el código que muestra tu dispositivo o programa.
device-title = Conectar un dispositivo
device-connected = El dispositivo está conectado
device-not-connected = El dispositivo no está conectado
program-on-device = un programa de este dispositivo
device-consent-title = ¿Conectar un dispositivo a { $app }?
consent-title = ¿Iniciar sesión en { $app }?
other-account-title = { $app } espera otra cuenta
app-fault-title = Esta aplicación no puede iniciar tu sesión
back-to-app = Volver a { $app }

## Mail

mail-help = Ayuda: { $url }
mail-code-lead = O escribe este código en el dispositivo donde pediste el enlace:
mail-link-subject = Tu enlace para iniciar sesión
mail-link-lead = Abre este enlace para iniciar sesión en { $brand }. Sirve una sola vez y expira en { $lifetime }.
mail-link-closing = Si no lo solicitaste, ignora este correo. Nunca compartas el enlace ni el código con nadie.
mail-reset-subject = Restablece tu contraseña
mail-reset-lead = Abre este enlace para elegir una contraseña nueva para { $brand }. Sirve una sola vez y expira en { $lifetime }.
mail-reset-action = Elegir una contraseña nueva
mail-reset-closing = Si no lo solicitaste, ignora este correo: tu contraseña no cambiará. Nunca compartas el enlace con nadie.
mail-invitation-subject = Tienes una invitación a { $brand }
mail-invitation-lead = { $inviter } te invitó a { $brand }. Abre este enlace para aceptar. Sirve una sola vez y expira en { $lifetime }.
mail-invitation-action = Aceptar la invitación
mail-invitation-closing = Si no conoces a quien te invita, ignora este correo. Nunca compartas el enlace con nadie.
mail-address-subject = Confirma tu correo
mail-address-change-lead = Abre este enlace con tu sesión de { $brand } iniciada para que esta sea la dirección de tu cuenta. Expira en { $lifetime }.
mail-address-add-lead = Abre este enlace con tu sesión de { $brand } iniciada para agregar esta dirección a tu cuenta. Expira en { $lifetime }.
mail-address-action = Confirmar correo
mail-address-closing = Si no lo solicitaste, ignora este correo. Nunca compartas el enlace con nadie.
mail-trial-subject = Correo de prueba de { $brand }
mail-trial-lead = Este es un correo de prueba de { $brand }. Si está en tu bandeja de entrada y no en el spam, el correo funciona.
mail-trial-action = Abrir { $brand }
mail-trial-closing = No tienes que hacer nada.

## Mail that tells of a change to an account

mail-password_set-subject = Se cambió tu contraseña
mail-password_set-lead = Se creó o se cambió la contraseña de tu cuenta.
mail-password_removed-subject = Se quitó tu contraseña
mail-password_removed-lead = Tu cuenta se importó de otro servicio con una contraseña, que se quitó al verificarse su dirección por primera vez. Puedes crear una nueva.
mail-address_changed-subject = Se cambió tu dirección de correo
mail-address_changed-lead = Tu cuenta tiene una dirección nueva, y la que recibe este correo ya no sirve para iniciar sesión.
mail-passkey_added-subject = Se agregó una llave de acceso
mail-passkey_added-lead = Se agregó una llave de acceso a tu cuenta.
mail-passkey_removed-subject = Se quitó una llave de acceso
mail-passkey_removed-lead = Se quitó una llave de acceso de tu cuenta.
mail-totp_added-subject = Se agregó una aplicación de autenticación
mail-totp_added-lead = Se agregó una aplicación de autenticación a tu cuenta.
mail-totp_removed-subject = Se quitó tu aplicación de autenticación
mail-totp_removed-lead = Se quitó la aplicación de autenticación de tu cuenta.
mail-factors_removed-subject = Se quitaron tus segundos factores
mail-factors_removed-lead = Se quitaron de tu cuenta todas las llaves de acceso, aplicaciones de autenticación y códigos de recuperación.
mail-recovery_codes_replaced-subject = Se reemplazaron tus códigos de recuperación
mail-recovery_codes_replaced-lead = Tu cuenta tiene códigos de recuperación nuevos y los anteriores ya no funcionan.
mail-recovery_code_used-subject = Se usó un código de recuperación
mail-recovery_code_used-lead = Se usó uno de los códigos de recuperación de tu cuenta.
mail-api_key_added-subject = Se agregó una clave de API
mail-api_key_added-lead = Se agregó una clave de API a tu cuenta. Permite que un programa actúe en tu nombre.
mail-api_key_removed-subject = Se quitó una clave de API
mail-api_key_removed-lead = Se quitó una clave de API de tu cuenta.
mail-too_many_codes-subject = Alguien intenta adivinar tus códigos
mail-too_many_codes-lead = En una hora se escribieron diez códigos incorrectos de tu aplicación de autenticación. Quien los escribió tiene acceso a tu contraseña, a tu correo o a una de tus sesiones.
mail-done-by-admin = Lo hizo un administrador el { $time }.
mail-done-from = Se hizo el { $time }, desde { $device }, con la dirección IP { $ip }.
mail-unknown-device = un navegador o programa desconocido
mail-notice-action = Revisar tu cuenta
mail-notice-closing = Si no lo esperabas, avisa de inmediato a quien administra { $brand }.

## The admin console: overview

chart-successes = Correctos
chart-failures = Fallidos
chart-title = Inicios de sesión por día
chart-description = Inicios de sesión y fallos en cada uno de los últimos { $days } días. Las cifras aparecen a continuación.
chart-figures = Las cifras
chart-day = Día (UTC)
tag-fatal = crítico
tag-warning = advertencia
sign-ins-today = Inicios de sesión hoy
failures-today = Fallidos hoy
health = Estado
instance-summary = Versión { $version }, en marcha desde el { $since }.
health-checked = Comprobado el { $time }.
check-again = Volver a comprobar
health-running = Las comprobaciones esperan a otro servidor. Recarga esta página en unos segundos.
health-fine = No hay ningún problema.
health-passed = Lo que está en orden
mail = Correo
waiting = En espera
longest-wait = Espera más larga
given-up = Descartados en 7 días
last-error = Último error
send-test-mail = Enviar correo de prueba
calls = Webhooks y cierres de sesión
calls-waiting = { $count } en espera
calls-given-up = { $count ->
    [one] { $count } descartado
   *[other] { $count } descartados
  } en 7 días
test-mail-failed = No se envió el correo de prueba: { $reason } { $remedy }

## The admin console: users

groups = Grupos
second-factors = Segundos factores
last-sign-in = Último acceso
invite-someone = Invitar a alguien
name-or-address = Nombre o correo
group = Grupo
any = Cualquiera
password-only = Solo contraseña
search = Buscar
nobody-matches = No hay resultados.
user = Usuario
tag-disabled = desactivado
next-page = Página siguiente
user-count = { $count ->
    [one] { $count } usuario
   *[other] { NUMBER($count, useGrouping: "auto") } usuarios
  }
user-count-estimate = Unos { NUMBER($count, useGrouping: "auto") } usuarios
user-count-matching = { $total }; { $count } { $count ->
    [one] coincide
   *[other] coinciden
  }
user-count-many-matching = { $total }; más de { $count } coinciden
id = ID
external-id = ID anterior a la importación
address = Correo
signs-in-by = Inicia sesión con
created = Creación
access-to-apps = Acceso a aplicaciones
save-groups = Guardar grupos
user-groups-hint = Sepáralos con comas. Un nombre nuevo crea un grupo. Los grupos deciden a qué aplicaciones puede entrar esta persona, y los cambios se aplican de inmediato.
names = Nombres
display-name = Nombre visible
handle = Alias
handle-hint = El alias es un nombre único para las aplicaciones. Una vez asignado, nunca pasa a otra persona.
no-sessions = Esta cuenta no tiene sesiones abiertas.
no-api-keys = Esta cuenta no tiene claves de API.
history = Historial
whole-history = Todo el historial
actions = Acciones
make-reset-link = Crear enlace de restablecimiento
user-enable = Activar
user-promote = Hacer admin
user-promote-title = ¿Dar permisos de administración a { $name }?
user-promote-warning = { $name } podrá modificar cualquier usuario, aplicación o clave, y quitarte tus propios permisos.
user-demote = Quitar rol de admin
user-demote-title = ¿Quitar los permisos de administración a { $name }?
user-demote-warning = También se cerrarán las sesiones de { $name } y se anularán las invitaciones y los enlaces de restablecimiento que creó.
user-sign-out = Cerrar sesiones
user-sign-out-title = ¿Cerrar las sesiones de { $name }?
user-sign-out-warning = Se cerrarán las sesiones de { $name } en todos los dispositivos y aplicaciones, y se quitarán sus claves de API.
user-second-factors = Quitar segundos factores
user-second-factors-title = ¿Quitar los segundos factores de { $name }?
user-second-factors-warning = Se quitarán las llaves de acceso, la aplicación de autenticación y los códigos de recuperación de { $name }, y se cerrarán sus sesiones. Asegúrate de que quien lo pide es realmente esa persona.
user-disable = Desactivar
user-disable-title = ¿Desactivar la cuenta { $name }?
user-disable-warning = Se cerrarán todas las sesiones de { $name } y se quitarán sus claves de API. No podrá iniciar sesión hasta que un administrador reactive la cuenta.
user-delete = Eliminar
user-delete-title = ¿Eliminar la cuenta { $name }?
user-delete-warning = Se eliminará la cuenta { $name } con sus sesiones, factores y claves. Las aplicaciones ya no la reconocerán. No se puede deshacer.
the-link = El enlace
only-the-token = O solo su token, para escribirlo en { $url }
reset-link-pass-on = Haz llegar este enlace a { $name } por un medio de confianza. Solo se muestra ahora y sirve una vez, hasta el { $time }.
back-to-users = Volver a usuarios
admin-address-warning = Quien tenga acceso al nuevo buzón podrá iniciar sesión como { $name }, sin enlace de confirmación. Se avisará a la dirección anterior.
change-the-address = Cambiar el correo

## The admin console: invitations

invite-about = La persona recibe un enlace que dura siete días y funciona aunque el registro esté cerrado.
invite-existing = Quien ya ha iniciado sesión no necesita invitación. Cambia sus grupos en { $users }.
invite-groups-hint = Los grupos son opcionales; sepáralos con comas. Un nombre nuevo crea un grupo. La persona se une a ellos al aceptar.
invite-language = Idioma del correo
invite-as-admin = Como admin
send-invitation = Enviar invitación
open-invitations = Invitaciones pendientes
no-invitations = No hay invitaciones pendientes.
invitation-summary = Enviada el { $sent } por { $inviter }; válida hasta el { $expiry }
resend = Reenviar
cancel-invitation = Cancelar

## The admin console: apps

no-apps = Aún no hay aplicaciones. Agrega una y conéctala por OpenID Connect o a través de la puerta de acceso.
apps-about = Se entra en ellas por OpenID Connect o a través de la puerta de acceso.
no-url = sin URL
open-to-all = Abierta a todas las cuentas
only-for = Solo para
add-app = Agregar una aplicación
from-settings = de los ajustes
tag-second-factor = segundo factor
redirect-uris = URI de redirección
redirect-uris-hint = Dónde puede terminar un inicio de sesión, exactamente como lo envía la aplicación. Sepáralas con espacios.
logout-uris = URI de redirección tras cerrar sesión
logout-uris-hint = Adónde puede enviar la aplicación a las personas cuando cierran sesión. Sepáralas con espacios.
backchannel-uri = URI de cierre de sesión back-channel
backchannel-uri-hint = Dónde se avisa a la aplicación de que terminó una sesión.
resources = Recursos
resources-hint = Las URL de las API para las que puede obtener tokens, o que ella misma ofrece. Sepáralas con espacios.
grant-code = Con un inicio de sesión en el navegador
grant-refresh = Con un token de actualización
grant-device = Con un código que muestra un dispositivo
grant-own = Para sí misma, con su secreto
app-name-hint = Lo que se ve al iniciar sesión. Si no hay nombre, se muestra el ID.
url = URL
app-url-hint = Dónde está la aplicación, por ejemplo, https://wiki.example.org. Sin ella, los navegadores no pueden pasar por su puerta de acceso.
app-groups-hint = Pueden entrar los miembros de cualquiera de estos grupos. Sepáralos con comas.
app-groups-warning = Sin grupos, pueden entrar todas las cuentas.
groups-in-use = En uso: { $groups }.
app-require-factor = Exigir un segundo factor
app-allow-preflight = Permitir solicitudes preflight de CORS sin iniciar sesión
openid-connect = OpenID Connect
app-openid-hint = Para una aplicación que gestiona el inicio de sesión por sí misma. Si está detrás de la puerta de acceso, no necesita nada de esto.
app-confidential = Confidencial: se ejecuta en un servidor y tiene un secreto
app-consent = Pedir consentimiento antes del primer inicio de sesión
app-consent-hint = Una aplicación que se ejecuta en los dispositivos de las personas no puede guardar un secreto, y otros programas pueden hacerse pasar por ella. En ese caso, pide el consentimiento.
app-grants = Cómo puede obtener tokens
app-id-hint = Una palabra corta, como wiki. Es el ID de cliente de OpenID, y el proxy identifica la aplicación con él. No se puede cambiar después.
add-the-app = Agregar la aplicación
replace-secret-warning = { $app } recibirá un secreto nuevo. El anterior funcionará 24 horas más, para que tengas tiempo de cambiar los ajustes de la aplicación.
revoke-old-secret = Revocar ya el secreto anterior, porque se filtró
replace-secret = Reemplazar el secreto
secret-to-settings = Copia estos valores en los ajustes de { $app }.
secret-shown-once = El secreto solo se muestra ahora. Si lo pierdes, reemplázalo.
on-to-app = Ir a la aplicación
group-members = { $group } ({ $count } { $count ->
    [one] miembro
   *[other] miembros
  })
app-has-no-url = ninguna, así que los navegadores no pueden iniciar sesión por su puerta de acceso
everyone-may-enter = Todas las cuentas, porque no tiene grupos
factor-required = obligatorio
factor-not-required = esta aplicación no lo exige
preflights-allowed = permitidas
preflights-stopped = bloqueadas
app-gate-about = Para proteger la aplicación con tu proxy, elige cuál usas. Cada ejemplo supone que la aplicación está en 127.0.0.1:3000.
app-gate-needs-url = Para proteger la aplicación con tu proxy, asígnale una URL.
app-gate-no-recipe = Ninguna configuración lista sirve en este caso. Haz que tu proxy consulte la URL de abajo.
no-secret = ninguno, así que es un cliente público y debe usar PKCE
secret-in-settings = definido en los ajustes
consent-asked = se pide antes del primer inicio de sesión
consent-not-asked = no se pide
grants = Flujos permitidos
after-sign-out = Tras cerrar sesión
backchannel = Cierre de sesión back-channel
who-may-enter = Quién puede entrar
second-factor = Segundo factor
preflights = Solicitudes preflight de CORS
app-gate = Su puerta de acceso
recipe-files = Guarda junto a la configuración del proxy:
app-openid = Como cliente de OpenID
secret = Secreto
consent = Consentimiento
app-needs-redirect = Para que permita iniciar sesión por OpenID Connect, asígnale una URI de redirección.
openid-settings = Sus ajustes de OpenID
change-app = Editar la aplicación
app-read-only = Está declarada en los ajustes, así que aquí es de solo lectura. Modifícala allí, en { $setting }.
delete-app = Eliminar la aplicación
delete-app-warning = Se eliminará { $name } con sus claves de API y tokens. Nadie podrá iniciar sesión en ella ni pasar por su puerta de acceso.
delete-app-title = ¿Eliminar esta aplicación?
client-id = ID de cliente
issuer = Emisor
discovery-url = URL de descubrimiento
scopes = Ámbitos
new-secret-title = Nuevo secreto de la aplicación
replace-secret-title = ¿Reemplazar el secreto?
gate-url = La URL que cualquier otro proxy debe consultar en cada solicitud
recipe-for = Para { $proxy }

## The admin console: signing keys and settings

role-primary = principal
role-successor = siguiente
role-secondary = secundaria
role-expired = expirada
keys-for-tokens = Para tokens de acceso
keys-for-openid = Para aplicaciones OpenID
rotation-scheduled = Se hará automáticamente el { $time }.
rotation-not-scheduled = No hay ninguna rotación programada.
key-summary = { $algorithm } · huella { $fingerprint } · creada el { $time }
key-verifies-until = verifica hasta el { $time }
rotation = Rotación
rotation-about = La siguiente clave toma el relevo y no se cierra ninguna sesión.
rotate-now = Rotar ahora
key-leaked = Si se filtró una clave
key-leaked-about = Reemplaza todas las claves de inmediato. Se cerrarán todas las sesiones.
emergency = Rotación de emergencia
emergency-warning = Todas las claves, tokens, sesiones y enlaces sin usar se anularán ahora en todas las instancias, incluidos los tuyos. Todo el mundo tendrá que volver a iniciar sesión.
emergency-button = Reemplazar la clave y cerrar todas las sesiones
emergency-title = ¿Hacer una rotación de emergencia?
signing-keys = Claves de firma
settings-about = Vigentes en esta instancia. Al recargar se aplican las claves marcadas “en caliente”; las demás requieren un reinicio.
reload = Recargar
setting-key = Clave
setting-value = Valor
tag-live = en caliente
settings-applied = Ajustes aplicados: { $keys }.
settings-unchanged = Ajustes recargados. No había cambiado ninguna clave “en caliente”.
settings-need-restart = Requieren un reinicio: { $keys }.

## The admin console: the audit trail. $how is one of the how-… texts.

how-magic_link = con un enlace por correo
how-password = con contraseña
how-passkey = con una llave de acceso
how-oidc = mediante un proveedor de identidad
how-invitation = con una invitación
how-second_factor = con un segundo factor
how-password_reset = al restablecer la contraseña
how-offline_access = al autorizar la aplicación
how-other = mediante { $method }
someone = Alguien
deleted-user = { $id } (cuenta eliminada)
event-by = por { $actor }
event-signed_in = { $user } inició sesión { $how }.
event-sign_in_failed = { $user } no pudo iniciar sesión { $how }.
event-wrong-current-password = { $user } escribió una contraseña incorrecta al intentar modificar la cuenta.
event-second_factor_asked = Se pidió un segundo factor a { $user }.
event-link_not_sent = No se envió el enlace a una dirección sin cuenta, debido a { $setting }.
event-signed_out = { $user } cerró sesión.
event-signed-out-everywhere = Se cerraron todas las sesiones de { $user }.
event-refresh_reused = Se cerró una sesión de { $user } porque se reutilizó un token de actualización antiguo.
event-code_reused = Se revocaron los tokens de { $user } para { $app } porque un código se usó dos veces.
event-app_entered = { $user } entró en { $app }.
event-app_disconnected = { $user } revocó el acceso de { $app }.
event-user_created = Se creó la cuenta { $user }.
event-user_changed = Se modificó la cuenta { $user }.
event-promoted = { $user } pasó a ser admin.
event-demoted = { $user } dejó de ser admin.
event-disabled = Se desactivó la cuenta { $user }.
event-enabled = Se activó la cuenta { $user }.
event-groups-added = { $user } se unió a { $groups }.
event-groups-removed = { $user } salió de { $groups }.
event-address-proven = { $user } verificó su correo.
event-address-changed = { $user } tiene un correo nuevo.
event-names-changed = { $user } tiene un nombre o alias nuevo.
event-passkey-renamed = { $user } renombró una llave de acceso.
event-identity-linked = Se vinculó a { $user } con una cuenta de { $issuer }.
event-user_deleted = Se eliminó la cuenta del usuario { $id }.
event-users_imported = { $count ->
    [one] Se importó un usuario.
   *[other] Se importaron { NUMBER($count, useGrouping: "auto") } usuarios.
  }
event-password_changed = Se estableció la contraseña de { $user }.
event-password_reset_requested = Se pidió restablecer la contraseña de { $user }.
event-reset-for-nobody = Se pidió restablecer la contraseña de un nombre sin cuenta.
event-passkey-added = { $user } agregó una llave de acceso.
event-totp-added = { $user } agregó una aplicación de autenticación.
event-passkey-removed = { $user } quitó una llave de acceso.
event-totp-removed = { $user } quitó su aplicación de autenticación.
event-factor_removed = Se quitaron los segundos factores de { $user }.
event-recovery_codes_replaced = { $user } reemplazó sus códigos de recuperación.
event-recovery_code_used = { $user } usó un código de recuperación.
event-invitation_sent = Se envió una invitación.
event-invitation-admin = Quien la acepte pasará a ser admin.
event-invitation-groups = Quien la acepte se unirá a { $groups }.
event-invitation_cancelled = Se canceló una invitación.
event-api_key_added = { $user } creó una clave de API para { $app }.
event-api_key_removed = Se quitó una clave de API de { $user }.
event-app_created = Se agregó la aplicación { $app }.
event-app_changed = Se modificó la aplicación { $app }: { $fields }.
event-app_deleted = Se eliminó la aplicación { $app }.
event-secret_added = Se agregó una clave de firma.
event-secret_rotated = Se rotó la clave de firma.
event-emergency = Se reemplazó de emergencia la clave de firma y se cerraron todas las sesiones.
event-secret_removed = Se quitó una clave de firma.
event-config_reloaded = Se recargaron los ajustes.
event-settings-changed = Se recargaron los ajustes y cambiaron estos: { $keys }.
event-secrets_reencrypted = Los secretos guardados se cifraron con la clave nueva.
kind-signed_in = Inicios de sesión
kind-sign_in_failed = Inicios de sesión fallidos
kind-second_factor_asked = Segundos factores solicitados
kind-link_not_sent = Enlaces no enviados
kind-signed_out = Cierres de sesión
kind-refresh_reused = Tokens de actualización reutilizados
kind-code_reused = Códigos usados dos veces
kind-app_entered = Accesos a aplicaciones
kind-app_disconnected = Accesos de aplicaciones revocados
kind-user_created = Usuarios creados
kind-user_changed = Usuarios modificados
kind-user_deleted = Usuarios eliminados
kind-users_imported = Importaciones
kind-password_changed = Contraseñas establecidas
kind-password_reset_requested = Restablecimientos solicitados
kind-factor_added = Segundos factores agregados
kind-factor_removed = Segundos factores quitados
kind-recovery_codes_replaced = Códigos de recuperación reemplazados
kind-recovery_code_used = Códigos de recuperación usados
kind-invitation_sent = Invitaciones enviadas
kind-invitation_cancelled = Invitaciones canceladas
kind-api_key_added = Claves de API creadas
kind-api_key_removed = Claves de API quitadas
kind-app_created = Aplicaciones agregadas
kind-app_changed = Aplicaciones modificadas
kind-app_deleted = Aplicaciones eliminadas
kind-secret_added = Claves de firma agregadas
kind-secret_rotated = Claves de firma rotadas
kind-secret_removed = Claves de firma quitadas
kind-config_reloaded = Ajustes recargados
kind-secrets_reencrypted = Secretos cifrados de nuevo
event-unknown = Se registró un evento de tipo { $event }.
refusal-invalid_credentials = usuario o contraseña incorrectos
refusal-invalid_token = incorrecto, usado o expirado
refusal-account_disabled = la cuenta está desactivada
refusal-signup_disabled = el registro está cerrado
refusal-email_not_verified = el correo no está verificado
refusal-rate_limit_exceeded = demasiados intentos
no-events = Ningún evento coincide.
event = Evento
user-id = ID de usuario
filter = Filtrar
older-events = Eventos anteriores
audit-trail = Registro de auditoría

## Shown in the console after a change. $name says to whom or what.

notice-about-user-enable = Se activó la cuenta { $name }, que ya puede volver a iniciar sesión.
notice-about-user-disable = Se desactivó la cuenta { $name } y se cerraron todas sus sesiones.
notice-about-user-promote = { $name } ahora es admin.
notice-about-user-demote = { $name } ya no es admin y se cerraron sus sesiones.
notice-about-user-sign-out = Se cerraron las sesiones de { $name } y se quitaron sus claves de API.
notice-about-user-second-factors = Se quitaron los segundos factores de { $name } y se cerraron sus sesiones.
notice-about-user-delete = Se eliminó la cuenta { $name }.
notice-about-user-groups = Se guardaron los grupos de { $name }.
notice-about-user-names = Se guardaron el nombre y el alias de { $name }.
notice-about-user-address = { $name } ya tiene el correo nuevo.
notice-about-user-unchanged = { $name } ya estaba así. No cambió nada.
notice-about-invited = La invitación para { $name } está en camino.
notice-about-invitation-cancelled = Se canceló la invitación para { $name } y su enlace ya no funciona.
notice-about-app-added = Se agregó { $name }. Ahora configura su proxy para que consulte la puerta de acceso.
notice-about-app-saved = Se guardó { $name }.
notice-about-app-deleted = Se eliminó { $name }, junto con sus claves de API.
notice-about-test-mail = El servidor de correo aceptó el correo de prueba para { $name }. Comprueba si llega.

## Refusals of any page

not-an-admin = Solo un administrador puede hacer esto.
token-parameter-required = El parámetro de consulta token es obligatorio.
must-be-credential = debe ser la respuesta de una llave de acceso, en JSON
one-factor-required = Se requiere exactamente uno de estos campos: code, recovery_code o credential.

## How a page names the field in a field-fault

field-email = El correo
field-code = El código
field-username = El nombre de usuario
field-password = La contraseña
field-redirect_uris = Una URI de redirección
field-post_logout_redirect_uris = Una URI tras cerrar sesión
field-backchannel_logout_uri = La URI de cierre de sesión back-channel
field-resources = Un recurso
field-new_password = La contraseña nueva
field-name = El nombre
field-display_name = El nombre
field-handle = El alias
field-id = El ID
field-language = El idioma
field-user_id = El ID de usuario
field-url = La URL
field-groups = La lista de grupos
field-group = El filtro
field-expires_in_days = El número de días
field-credential = La llave de acceso
field-return_to = La dirección de retorno

## Shown after a redirect

notice-signed-out = Cerraste sesión.
notice-signed-out-here-only = La sesión de este navegador ya estaba cerrada, así que no se cerraron las demás. Inicia sesión y vuelve a elegir “Cerrar todas las sesiones”.
notice-deleted = Se eliminó tu cuenta.
notice-reset = Se guardó tu contraseña. Inicia sesión con ella.
notice-password = Se cambió tu contraseña y se cerraron tus otras sesiones.
notice-address = Hay un enlace en camino a esa dirección. Ábrelo sin cerrar sesión aquí.
notice-session = Se cerró esa sesión.
notice-password-set = Se guardó tu contraseña y se cerraron tus otras sesiones.
notice-reset-mailed = Si esa cuenta tiene contraseña y correo, recibirá un enlace.
notice-profile = Se guardó tu nombre.
notice-may-add-passkey = Gracias. Ya puedes agregar la llave de acceso.
notice-passkey-added = Se agregó la llave de acceso. Ya puedes iniciar sesión con ella.
notice-passkey-renamed = Se renombró la llave de acceso.
notice-passkey-removed = Se quitó la llave de acceso. También puedes borrarla de tu dispositivo.
notice-totp-added = Se agregó la aplicación de autenticación y se cerraron tus otras sesiones.
notice-totp-removed = Se quitó la aplicación de autenticación.
notice-api-key-removed = Se quitó la clave de API y ya no funciona.
notice-app-disconnected = Se revocó el acceso de la aplicación y sus tokens ya no funcionan.
notice-rotated = Se rotó la clave. No se cerró ninguna sesión.
notice-emergency = Se reemplazó la clave y se cerraron todas las sesiones.

## The page about a failure: its title and its advice, by the error's code

title-other = No funcionó
advice-other = Vuelve atrás e inténtalo de nuevo.
title-invalid_token = Inicia sesión
advice-invalid_token = Vuelve a iniciar sesión para continuar.
title-oidc_error = El proveedor no inició tu sesión
advice-oidc_error = Vuelve a intentarlo y permite el acceso, o inicia sesión de otra forma.
title-invalid_state = Empieza de nuevo
advice-invalid_state = Termina en menos de diez minutos, en el mismo navegador y con las cookies permitidas.
title-email_not_verified = Tu correo no está verificado
advice-email_not_verified = No se creó ni se cambió nada.
title-discovery_failed = El proveedor no está disponible
advice-discovery_failed = Vuelve a intentarlo en un momento o inicia sesión de otra forma.
title-token_exchange_failed = { title-discovery_failed }
advice-token_exchange_failed = { advice-discovery_failed }
title-account_disabled = Esta cuenta está desactivada
advice-account_disabled = Pide a quien administra este servicio que la reactive.
title-signup_disabled = El registro está cerrado
advice-signup_disabled = Usa el correo de una cuenta existente o pide una invitación.
title-forbidden = Acción no permitida
advice-forbidden = No se cambió nada. Puedes volver a donde estabas.
title-invalid_credentials = Usuario o contraseña incorrectos
advice-invalid_credentials = Revisa ambos y vuelve a intentarlo.
title-not_found = Página no encontrada
advice-not_found = Revisa que la dirección esté bien escrita.
title-rate_limit_exceeded = Demasiados intentos
advice-rate_limit_exceeded = No se cambió nada.
title-server_error = Algo salió mal
advice-server_error = Vuelve a intentarlo. Si sigue ocurriendo, comunica la referencia que aparece abajo.
title-unavailable = Volvemos en un momento
advice-unavailable = No se perdió nada. Espera unos segundos y recarga esta página.

## A wrong field. The API puts the field's own name in $field, and a page puts the field-… message of that name.

field-fault = { $field } { $fault }.
is-required = es un dato obligatorio
must-be-type = debe ser de tipo { $type }
must-be-boolean = debe ser true o false
must-be-integer = debe ser un número entero entre { $min } y { $max }
must-be-longer = debe tener al menos { $min } { $min ->
    [one] carácter
   *[other] caracteres
  }
must-be-shorter = debe tener como máximo { $max } caracteres
must-be-length = debe tener entre { $min } y { $max } caracteres
must-be-address = debe ser una sola dirección de correo, como ana@example.com
must-be-cursor = debe ser el next_cursor de una respuesta anterior
must-be-safe-place = debe ser una ruta local o una URL de un origen incluido en server.allowed_origins
must-be-clean-text = no debe contener un carácter NUL ni la mitad de un par sustituto
must-be-one-line = debe ser una sola línea de texto
must-be-app-id = debe tener hasta 40 letras, dígitos, guiones y guiones bajos, y empezar con una letra o un dígito
must-be-group = debe contener nombres de grupo de 1 a 32 caracteres entre a-z, 0-9, “-”, “_” y “.”
must-be-uri = debe ser una URL completa en ASCII, sin credenciales, comodines ni fragmento
must-be-web-url = debe ser una URL http o https, como https://wiki.example.org
must-be-other-origin = no debe tener el mismo origen que server.public_url
must-be-language = debe ser uno de estos valores: { $tags }
is-too-repetitive = tiene demasiadas repeticiones; usa `openssl rand -hex 32`

## Requests

body-too-large = El cuerpo de la solicitud supera los 64 KiB.
body-too-slow = El cuerpo de la solicitud no llegó en 5 segundos.
body-not-text = El cuerpo de la solicitud no es texto UTF-8 completo.
body-not-json = El cuerpo de la solicitud no es JSON o no es un objeto JSON.
url-holds-nul = La dirección contiene un carácter NUL.
foreign-origin = Esta solicitud vino de un origen que no está en server.allowed_origins.
no-such-route = No hay nada en esta dirección.

## Rate limits

too-many-requests = Demasiadas solicitudes. Vuelve a intentarlo en { $wait }.
too-many-mails = Demasiados correos a esta dirección. Vuelve a intentarlo en { $wait }.
too-many-passwords = Demasiadas contraseñas incorrectas para este nombre de usuario. Vuelve a intentarlo en { $wait }.

## Our own faults

server-error = Algo salió mal de nuestro lado.
database-away = La base de datos no responde. Vuelve a intentarlo en un momento.
tokens-not-checkable = No se pueden comprobar los tokens mientras la base de datos no esté disponible.

## Errors: accounts

no-such-user = Ese usuario no existe.
address-has-account = Ya hay una cuenta con esta dirección.
username-taken = Ese nombre de usuario ya está en uso.
must-be-visible = no debe contener caracteres de control ni invisibles
must-not-hold-at = no debe contener @; para usar un correo, inicia sesión con un enlace
must-not-be-name = no debe ser { $name }
no-change-given = Se requiere admin, disabled, email, display_name, handle o groups.
master-follows-setting = Esta cuenta depende de auth.admin_master_password. En su lugar, quita ese ajuste.
master-has-one-way-in = A esta cuenta solo se entra con auth.admin_master_password.
last-admin = Es la última cuenta de admin que puede iniciar sesión. Primero haz admin a otra persona.

## Errors: signing in

account-disabled = Esta cuenta está desactivada.
sign-up-closed = No se pueden crear cuentas de esta forma.
token-not-valid = El token falta, expiró o no es válido.
link-not-valid = Este enlace ya se usó, expiró o no es válido.

## Errors: passwords

passwords-off = Las contraseñas están desactivadas.
wrong-password = El nombre de usuario o la contraseña son incorrectos.
wrong-current-password = La contraseña actual es incorrecta.
reset-token-not-valid = El token de restablecimiento es incorrecto, ya se usó, expiró o es de otro nombre de usuario.
too-many-hashes = Se están comprobando demasiadas contraseñas. Vuelve a intentarlo en un momento.

## Errors: signing keys

must-be-hours = debe ser un número de horas mayor que 0, hasta { $max }
secret-being-revoked = Ese secreto es uno de los que se están revocando. Elige uno nuevo.
no-such-key = Esa clave no existe.
primary-key-stays = La clave principal no se puede quitar. Primero haz una rotación.

## Errors: settings. Their faults are for the operator, and stay in English.

settings-fault = { $fault }

## Errors: profiles and addresses

must-be-handle = debe tener de 1 a 64 caracteres entre a-z, 0-9, “.”, “_” y “-”, y empezar con una letra o un dígito
must-not-end-in-number = no debe terminar en un guion seguido de dígitos, como los alias predeterminados
handle-taken = Ese alias es, o fue, de otra persona.
address-taken = Otra cuenta tiene esta dirección.
address-not-proven = El correo de esta cuenta aún no está verificado. Primero inicia sesión con un enlace por correo.
address-has-totp = Esa dirección no está verificada y su cuenta tiene una aplicación de autenticación. Primero quita los segundos factores de la cuenta.
sign-in-again = Para esto, primero vuelve a iniciar sesión.
use-second-factor = Para esto, primero usa tu llave de acceso o tu aplicación de autenticación.

## Errors: second factors

second-factor-required = Este inicio de sesión requiere un segundo factor.
enrolment-required = Esta cuenta necesita un segundo factor. Inicia sesión en el sitio web para agregar uno.
reset-needs-code = Esta cuenta tiene una aplicación de autenticación, así que el restablecimiento requiere su código o un código de recuperación.
challenge-not-valid = Este inicio de sesión expiró, ya terminó o tuvo demasiados intentos fallidos. Empieza de nuevo.
wrong-factor = Es incorrecto o ya se usó.
must-be-shown-code = debe coincidir con los seis dígitos que la aplicación muestra ahora
too-many-codes = Demasiados códigos incorrectos. Usa un código de recuperación o una llave de acceso, o vuelve a intentarlo en { $wait }.
no-enrolment = No se está agregando ninguna aplicación de autenticación, o se agotó el tiempo. Empieza de nuevo.
totp-off = Aquí no se pueden agregar aplicaciones de autenticación.
no-totp = Esta cuenta no tiene aplicación de autenticación.
no-factor = Esta cuenta no tiene segundo factor.
passkeys-off = Las llaves de acceso están desactivadas.
passkey-not-registered = no es una respuesta válida a las opciones que recibió esta sesión, o llegó demasiado tarde
passkey-exists = Esa llave de acceso ya está registrada.
too-many-passkeys = Una cuenta puede tener como máximo { $max } llaves de acceso. Primero quita una.
no-such-passkey = Esa llave de acceso no existe.

## Errors: invitations

has-signed-in = Esa dirección tiene una cuenta que ya inició sesión antes.
no-such-invitation = Esa invitación no existe.

## Errors: groups and apps

must-be-fewer-groups = debe tener como máximo { $max } grupos
has-blank-item = no debe contener elementos vacíos
no-such-app = Esa aplicación no existe.
app-exists = Ya hay una aplicación con ese ID.
app-follows-settings = Esta aplicación está declarada en los ajustes. Modifícala allí.

## Errors: API keys

api-keys-off = Las claves de API están desactivadas.
no-such-api-key = Esa clave de API no existe.
must-be-app = debe ser el ID de una aplicación
app-or-admin-required = Una clave necesita app o "admin": true, pero no ambos.
admin-key-needs-admin = Solo un administrador puede crear una clave para la API de administración.
too-many-api-keys = Una cuenta puede tener como máximo { $max } claves de API. Primero quita una.
not-with-api-key = Una clave de API no puede establecer admin ni email, ni activar una cuenta de admin. Para eso, inicia sesión.

## Errors: addresses

has-address-already = Esta cuenta ya tiene una dirección de correo.
named-after-address = Esta cuenta lleva el nombre de una dirección de correo y no puede tener otra.
has-unproven-address = Esta cuenta tiene una dirección aún sin verificar y no puede tener otra.
link-for-another-account = Este enlace es para otra cuenta.
is-own-address = Esa ya es tu dirección.
address-changes-off = Aquí las direcciones de correo las cambia un administrador.
domain-not-allowed = Aquí las cuentas no pueden tener una dirección de ese dominio.

## Errors: the admin API

action-not-known = no se reconoce
secret-is-generated = no se puede elegir; envía "confidential": true y la respuesta incluirá uno

## Errors: the form for API keys

target-not-offered = No puedes crear una clave para eso. Elige una opción de la lista.

## Errors: sessions and resets

no-such-session = Esa sesión no existe.
reset-by-mail-off = Aquí las contraseñas no se restablecen por correo. Consulta a un administrador.
reset-link-not-valid = Ese enlace ya se usó, expiró o no se copió completo.

## Errors: the gate

not-signed-in = No has iniciado sesión en { $app }, así que esta solicitud no le llegó.
needs-second-factor = { $app } requiere iniciar sesión con un segundo factor.
not-admitted = La cuenta { $account } no tiene acceso a { $app }.
wrong-host = Esta dirección no pertenece a { $app }.
cookies-needed = Este navegador no guardó la cookie que necesita { $app }. Permite sus cookies.

## The page about a refusal

title-refused = Sin acceso a { $app }
advice-refused = Pide acceso a quien administra la aplicación y luego recarga esta página.
advice-master = La contraseña maestra solo sirve para administrar este servicio. Para entrar en una aplicación, usa una cuenta personal.
link-refused = Usar otra cuenta
title-sign-in = Inicia sesión en { $app }
advice-sign-in = Si habías completado un formulario, inicia sesión en una pestaña nueva y luego recarga esta para reenviarlo.
link-sign-in = Iniciar sesión
title-unreachable = No se puede conectar con la aplicación
advice-unreachable = Vuelve a intentarlo en un momento. Si sigue ocurriendo, avisa a quien la administra.

## Errors: the greeting

v2-disabled = La API v2 está desactivada en este momento
must-be-percent-encoded = debe ser UTF-8 con codificación porcentual

## Errors: links and codes

must-be-code = debe coincidir con los { $digits } dígitos del correo
code-not-valid = Ese código es incorrecto o ya no es válido. Revísalo o abre el enlace.
token-or-code-required = Se requiere token, o bien email y code.

## In English these go to apps as error_description, which allows only plain ASCII with no quotation marks. A page may show a translation.

oauth-missing = Falta el parámetro { $name }.
oauth-repeated = El parámetro { $name } está repetido.
oauth-not-text = El parámetro { $name } contiene un carácter de control.
oauth-not-a-form = El cuerpo de la solicitud debe ser de tipo application/x-www-form-urlencoded.
oauth-too-long = La solicitud supera los { $max } caracteres.
oauth-unknown-client = Este servicio no conoce la aplicación que te envió aquí.
oauth-bad-document = No se puede usar el documento que describe esta aplicación: { $reason }.
oauth-unregistered-redirect = La dirección de retorno que indicó la aplicación no está registrada para ella.
oauth-plain-redirect = La aplicación quiere enviarte a una dirección que no es https.
oauth-wrong-credentials = El ID de cliente o el secreto son incorrectos.
oauth-two-credentials = El encabezado Authorization y el cuerpo indican credenciales de cliente distintas.
oauth-needs-secret = Solo una aplicación con secreto puede hacer esto.
oauth-grant-not-allowed = Esta aplicación no tiene { $grant } entre sus flujos permitidos.
oauth-unknown-grant-type = Este grant_type no se admite.
oauth-only-code = El único response_type admitido es code.
oauth-only-query = El único response_mode admitido es query.
oauth-unsupported = El parámetro { $name } no se admite.
oauth-needs-pkce = Un cliente público debe enviar un code_challenge.
oauth-only-s256 = El único code_challenge_method admitido es S256.
oauth-bad-challenge = El code_challenge debe tener 43 caracteres en base64url.
oauth-none-alone = El valor none de prompt no se puede combinar con otro.
oauth-bad-max-age = El max_age debe ser un número entero de segundos.
oauth-bad-hint = El id_token_hint no es un token de ID que este servicio haya emitido para esta aplicación.
oauth-one-resource = Indica exactamente un recurso.
oauth-unlisted-resource = Esta aplicación no puede solicitar ese recurso.
oauth-other-resource = El recurso no es el que se autorizó.
oauth-wider-scope = El ámbito es más amplio que el concedido.
oauth-login-required = La persona debe iniciar sesión.
oauth-factor-required = La persona debe usar un segundo factor.
oauth-consent-required = La persona debe dar su consentimiento.
oauth-refused = La persona no tiene acceso a esta aplicación.
oauth-declined = La persona lo rechazó.
oauth-bad-code = El código es incorrecto, expiró, ya se usó o es para otra aplicación.
oauth-other-redirect = El valor de redirect_uri no es el de la solicitud de autorización.
oauth-bad-verifier = El code_verifier no corresponde a la solicitud de autorización.
oauth-bad-refresh-token = El token de actualización es incorrecto, ya no es válido o es para otra aplicación.
oauth-session-ended = La sesión de la persona terminó.
oauth-bad-token = El token de acceso falta, expiró o no es válido.
oauth-two-tokens = Envía el token de acceso de una sola forma.
oauth-needs-openid = El token de acceso no tiene el ámbito openid.
oauth-not-your-token = El token se emitió para otra aplicación.
oauth-device-pending = La persona aún no ha decidido.
oauth-device-too-fast = Espera 5 segundos más entre solicitudes.
oauth-device-expired = El código del dispositivo expiró.
oauth-too-many-devices = Hay demasiados dispositivos en espera para esta aplicación. Vuelve a intentarlo en unos minutos.

must-be-feed-cursor = debe ser el cursor de una respuesta anterior

## Pages of the OpenID provider

wrong-user-code = Ese código es incorrecto o expiró. Revísalo o empieza de nuevo en el dispositivo.
resource-not-admitted = La cuenta { $account } no puede usar { $resource } a través de { $app }.
other-account-expected = Iniciaste sesión como { $account }, que no es la cuenta que pidió { $app }.
switch-account = Inicia sesión con la cuenta que usaste allí antes.
tell-the-operator = No se compartió nada. Avisa a quien administra la aplicación; los detalles están en el registro de este servicio.
logout-not-followed = { $reason } Puedes cerrar sesión de todos modos, pero no volverás a la aplicación.

shares-identity = Saber quién eres, y cuándo y cómo iniciaste sesión
shares-email = Ver tu correo electrónico
shares-profile = Ver tu nombre y tu alias
shares-groups = Ver a qué grupos perteneces
shares-offline = Conservar su acceso después de que cierres sesión aquí
shares-resource = Actuar en tu nombre en { $resource }

## Errors: providers

no-such-provider = Ese proveedor no existe.
answer-from-another-provider = Esta respuesta viene de un proveedor distinto del que se consultó.
refused-at-provider = El inicio de sesión se rechazó en el proveedor.
provider-reported-error = El proveedor devolvió el error { $code }.
flow-not-valid = Este inicio de sesión expiró, ya terminó o se empezó en otro navegador.
provider-sent-no-code = El proveedor no envió ningún código.
userinfo-of-someone-else = La respuesta userinfo del proveedor es de otra persona.
address-not-vouched-for = El proveedor no garantiza tu dirección de correo. Verifícala allí o inicia sesión con un enlace.
provider-gave-no-address = El proveedor no dio una dirección de correo utilizable. Debe entregar el claim email.
github-withheld-addresses = GitHub no nos permitió leer tus direcciones de correo. Vuelve a iniciar sesión y permítelo. Una GitHub App necesita el permiso “Email addresses”.
github-has-no-address = Tu cuenta de GitHub no tiene una dirección principal que reciba correo. Configura una allí o inicia sesión con un enlace.
account-has-another-identity = La cuenta con tu dirección pertenece a otra identidad de este proveedor.

## $cause is a technical detail for the operator, and stays in English.

provider-unusable = No se puede usar el proveedor: { $cause }.
exchange-failed = No se pudo completar el inicio de sesión con el proveedor: { $cause }.
id-token-not-valid = El token de ID del proveedor no es válido: { $cause }.

## Errors: passkeys

passkey-not-valid = Esa llave de acceso no se reconoce aquí o su respuesta no es válida.

## Signing in again

sign-in-again-as = Para continuar, vuelve a iniciar sesión como { $name }.

## Errors: metrics

metrics-are-private = Las métricas son solo para la red privada, salvo que se defina metrics.token.
