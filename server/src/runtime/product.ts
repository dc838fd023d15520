export { name as productName, version as productVersion } from '../../../package.json';
