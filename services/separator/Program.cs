return await ServiceHost.Run("separator", args, new Routing.SeparatorService.Separator());
