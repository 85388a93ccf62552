import * as z from 'zod';
import { batchSchema, uploadSchema } from '../documents.js';
import { DISK_FORMATS, JOB_FORMATS } from '../formats.js';
import { conversionSchema } from '../options/conversion.js';
import {
  batchRequestSchema,
  decodeRequestSchema,
  jobRequestSchema,
  renderRequestSchema,
  uploadRequestSchema,
} from '../options/request.js';
import { type Json, optionsSchema, ref } from './parts.js';
import { paths } from './paths.js';
import { webhooks } from './webhooks.js';

/** A batch holds a job and a problem, so their definitions come with it. */
function documentSchemas(): Json {
  const { $defs } = z.toJSONSchema(z.object({ batch: batchSchema, upload: uploadSchema }), {
    // Later releases may add members, which a client's validator must not refuse.
    override: ({ jsonSchema }) => {
      if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
    },
  });
  return JSON.parse(JSON.stringify($defs).replaceAll('#/$defs/', '#/components/schemas/'));
}

/** The OpenAPI description of the service, made from the schemas that check its requests. */
export function openApiDocument(): Json {
  const document = {
    openapi: '3.1.0',
    info: {
      title: 'hgrd',
      version: '1',
      description:
        'Turns any picture into an Apple II hi-res screen. Errors are RFC 9457 problems with a stable `code`.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: '/' }],
    security: [{}, { apiKey: [] }],
    tags: [
      { name: 'Job', description: 'One picture, or one animation.', 'x-formats': JOB_FORMATS },
      { name: 'Batch', description: 'Many pictures.', 'x-formats': DISK_FORMATS },
      { name: 'Upload', description: 'Files that are sent once and used many times.' },
      { name: 'Render', description: 'Screens that exist already.' },
      { name: 'Service', description: 'Health, metrics and this document.' },
    ],
    paths: paths(),
    webhooks: webhooks(),
    components: {
      securitySchemes: { apiKey: { type: 'http', scheme: 'bearer', description: 'Needed when `API_KEYS` is set.' } },
      schemas: {
        ConvertOptions: optionsSchema(conversionSchema),
        JobRequest: { allOf: [optionsSchema(jobRequestSchema), ref('ConvertOptions')] },
        BatchRequest: { allOf: [optionsSchema(batchRequestSchema), ref('ConvertOptions')] },
        RenderRequest: optionsSchema(renderRequestSchema),
        DecodeRequest: optionsSchema(decodeRequestSchema),
        UploadRequest: optionsSchema(uploadRequestSchema),
        ...documentSchemas(),
      },
    },
  };
  // Drops undefined members and shared references, so that the YAML has no anchors.
  return JSON.parse(JSON.stringify(document));
}
