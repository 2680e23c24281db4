export { message } from "../../platform/messages/messages.ts";
